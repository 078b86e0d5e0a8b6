package dev.riskload.study.exceedance;

import dev.riskload.basis.Loader;
import dev.riskload.book.View;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Quantiles;
import dev.riskload.distribution.Replicated;
import dev.riskload.input.Words;
import dev.riskload.job.Keys;
import dev.riskload.model.Risk;
import dev.riskload.model.StaticRisk;
import dev.riskload.model.Variable;
import dev.riskload.output.ResultTable;
import dev.riskload.output.report.Groups;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.valuation.Findings;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Study;
import dev.riskload.valuation.Valuation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Occurrence and aggregate exceedance curves, with their tail means, by Oasis's conventions. */
public record Exceedance(Map<StaticRisk, List<Double>> returnPeriods) implements Study {
  public static final Kind KIND = new Kind(Keys.of(), Exceedance::read);
  private static final List<Double> USUAL =
      DoubleStream.of(2, 5, 10, 20, 25, 50, 100, 200, 250, 500, 1000).boxed().toList();
  private static final int FEWEST_PATHS_BEYOND = 10;

  private static Study read(Loader.Loaded loaded) {
    Map<StaticRisk, List<Double>> periods = new LinkedHashMap<>();
    for (var asked : loaded.returnPeriods().entrySet()) {
      Risk risk = loaded.basis().book().risk(asked.getKey()).orElseThrow();
      periods.put(
          risk.atOnce().orElseThrow(), asked.getValue().isEmpty() ? USUAL : asked.getValue());
    }
    return new Exceedance(periods);
  }

  @Override
  public List<ResultTable<?>> tables() {
    return List.of(ExceedancePoint.TABLE);
  }

  @Override
  public List<View> views() {
    List<View> views = new ArrayList<>();
    for (StaticRisk risk : returnPeriods.keySet()) {
      views.add(View.of(risk.level()));
      if (risk.hasEvents()) {
        views.add(View.of(new Variable.Largest(risk.name())));
      }
    }
    return views;
  }

  @Override
  public void value(Valuation valuation, Results earlier, Findings found) {
    returnPeriods.forEach(
        (risk, periods) -> {
          if (risk.hasEvents()) {
            addCurve(
                risk,
                "oep",
                valuation.units().outcomes(View.of(new Variable.Largest(risk.name()))),
                periods,
                found);
          }
          addCurve(risk, "aep", valuation.units().outcomes(View.of(risk.level())), periods, found);
        });
  }

  @Override
  public String summary(Results results) {
    List<ExceedancePoint> largest =
        results.rows(ExceedancePoint.TABLE, row -> row.curve().equals("oep"));
    return TableLayout.forTerminal(
            ExceedancePoint.TABLE,
            results.rows(ExceedancePoint.TABLE, row -> row.curve().equals("aep")))
        .show("unit")
        .number("return period", row -> Words.number(row.returnPeriod()))
        .amountAndError(
            "occurrence",
            row ->
                Groups.find(
                    largest,
                    other ->
                        other.unit().equals(row.unit())
                            && other.returnPeriod() == row.returnPeriod(),
                    ExceedancePoint::loss))
        .showWithError("loss", "aggregate")
        .terminal("Exceedance curves", results.format());
  }

  @Override
  public List<Section> sections(Results results) {
    return List.of(ExceedanceSection.of(results));
  }

  private static void addCurve(
      StaticRisk risk,
      String curve,
      Replicated<Outcomes> annual,
      List<Double> periods,
      Findings found) {
    Replicated<Outcomes> downwards = annual.map(Outcomes::negated);
    for (double period : periods) {
      boolean years = risk.rows().isPresent();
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
        found.add(ExceedancePoint.TABLE, new ExceedancePoint(risk.name(), curve, period, loss));
        found.add(
            ExceedancePoint.TABLE,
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
