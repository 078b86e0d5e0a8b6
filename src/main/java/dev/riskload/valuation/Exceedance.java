package dev.riskload.valuation;

import dev.riskload.book.View;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Quantiles;
import dev.riskload.distribution.Replicated;
import dev.riskload.job.Job;
import dev.riskload.model.SampleRisk;
import dev.riskload.model.StaticRisk;
import dev.riskload.model.Variable;
import java.util.List;

/** Occurrence and aggregate exceedance curves, with their tail means, by Oasis's conventions. */
final class Exceedance {
  private static final int FEWEST_PATHS_BEYOND = 10;

  private Exceedance() {}

  static void add(Job job, Units units, Results results) {
    job.returnPeriods()
        .forEach(
            (name, periods) -> {
              var risk = (StaticRisk) job.book().risk(name).orElseThrow();
              if (risk.hasEvents()) {
                addCurve(
                    risk,
                    "oep",
                    units.outcomes(View.of(new Variable.Largest(name))),
                    periods,
                    results);
              }
              addCurve(risk, "aep", units.outcomes(View.of(risk.level())), periods, results);
            });
  }

  private static void addCurve(
      StaticRisk risk,
      String curve,
      Replicated<Outcomes> annual,
      List<Double> periods,
      Results results) {
    Replicated<Outcomes> downwards = annual.map(Outcomes::negated);
    for (double period : periods) {
      boolean years = risk instanceof SampleRisk;
      double longest =
          years
              ? annual.whole().mass()
              : annual.leftOut().isEmpty()
                  ? Double.POSITIVE_INFINITY
                  : annual.whole().mass() / FEWEST_PATHS_BEYOND;
      if (period <= longest) {
        Estimate loss =
            years
                ? Estimate.exact(byRank(downwards.whole(), period))
                : Quantiles.of(downwards, 1 / period).times(-1);
        results.exceedance().add(new ExceedancePoint(risk.name(), curve, period, loss));
        results
            .exceedance()
            .add(
                new ExceedancePoint(
                    risk.name(),
                    curve + "_tvar",
                    period,
                    annual.estimate(outcomes -> outcomes.tailMean(1 - 1 / period))));
      }
    }
  }

  /**
   * Of N years, the k-th largest has the return period N/k; between ranks, straight in the period.
   */
  private static double byRank(Outcomes downwards, double period) {
    double years = downwards.mass();
    double longer = Math.floor(years / period);
    double shorter = Math.ceil(years / period);
    double above = -downwards.quantile((longer - 0.5) / years);
    double below = -downwards.quantile((shorter - 0.5) / years);
    return longer == shorter
        ? above
        : below + (above - below) * (period - years / shorter) / (years / longer - years / shorter);
  }
}
