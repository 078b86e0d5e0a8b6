package dev.riskload.risk.reserve;

import dev.riskload.input.Words;
import dev.riskload.model.Indexed;
import dev.riskload.risk.reserve.dynamic.Moments;
import dev.riskload.risk.reserve.dynamic.Outlook;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * A model's standard deviations for a reserve, before any inflation.
 *
 * @param byOrigin NaN where the model cannot tell
 * @param byYear the part that emerges in each future year; their squares add up
 * @param dynamic empty for Mack's
 * @param method a sentence on where they come from
 */
record Spread(
    double total,
    List<Double> byOrigin,
    List<Double> byYear,
    Optional<DynamicSpread> dynamic,
    String method) {
  /** A factor to ultimate below this says too little of an origin's size. */
  private static final double IMMATURE = 1.05;

  /** Mack's, for the ladder's own reserve. Empty if the triangle is too small for his variances. */
  static Optional<Spread> mack(ChainLadder ladder, Experience data) {
    Unpaid own = Unpaid.by(ladder, data);
    return mack(ladder, origin -> own.kept(origin) * ladder.triangle().paid(origin));
  }

  /**
   * Mack's coefficient of variation, on {@code reserve}. The ladder gives nothing to an origin that
   * has no amount yet, so there it starts from the amount that would give the estimate's.
   */
  static Optional<Spread> mack(
      ChainLadder ladder, Experience data, Unpaid estimate, double reserve) {
    Unpaid own = Unpaid.by(ladder, data);
    double[] developing =
        Indexed.array(data.origins(), origin -> own.kept(origin) * ladder.triangle().paid(origin));
    double base = own.reserve();
    for (int origin = 0; origin < developing.length; origin++) {
      if (ladder.triangle().paid(origin) == 0
          && ladder.toUltimate(origin) > IMMATURE
          && estimate.reserve(origin) > 0) {
        developing[origin] = estimate.reserve(origin) / (ladder.toUltimate(origin) - 1);
        base += estimate.reserve(origin);
      }
    }
    double scale = base > 0 ? Math.abs(reserve / base) : 1;
    return mack(ladder, origin -> developing[origin]).map(spread -> spread.times(scale));
  }

  private static Optional<Spread> mack(ChainLadder ladder, IntToDoubleFunction developing) {
    MackErrors errors = ladder.errors(developing);
    if (!Double.isFinite(errors.total())) {
      return Optional.empty();
    }
    List<Double> byOrigin =
        IntStream.range(0, ladder.triangle().origins()).mapToObj(errors::ofOrigin).toList();
    List<Double> byYear = DoubleStream.of(errors.byYear()).boxed().toList();
    return Optional.of(
        new Spread(errors.total(), byOrigin, byYear, Optional.empty(), "Mack's standard error")
            .times(ladder.tail()));
  }

  /**
   * The dynamic model's coefficient of variation, on {@code reserve}. An origin has a year's error
   * in proportion to its share of that year's reserve.
   */
  static Spread dynamic(
      YearlyGroups groups, DynamicModel model, double systemic, Unpaid unpaid, double reserve) {
    Outlook outlook = model.outlook(systemic);
    var moments = new Moments(outlook);
    double[] errors = Indexed.array(unpaid.whole().size(), origin -> Double.NaN);
    double earned = 0;
    for (int group = 0; group < groups.yearly().origins(); group++) {
      int[] members = groups.members(group);
      double whole =
          IntStream.of(members).mapToDouble(origin -> Math.abs(unpaid.whole().get(origin))).sum();
      double error = model.error(group, moments);
      for (int origin : members) {
        double share = whole == 0 ? 1.0 / members.length : Math.abs(unpaid.reserve(origin)) / whole;
        errors[origin] = share * error;
        earned += share * model.reserve(group);
      }
    }
    double scale = earned > 0 ? Math.abs(reserve) / earned : 0;
    double total = moments.variation() * Math.abs(reserve);
    return new Spread(
        total,
        DoubleStream.of(errors).mapToObj(error -> scale * error).toList(),
        DoubleStream.of(moments.emergence()).mapToObj(share -> total * Math.sqrt(share)).toList(),
        Optional.of(DynamicSpread.of(outlook, moments)),
        Words.format("the dynamic model, with a systemic volatility of %s%%", 100 * systemic));
  }

  Spread times(double factor) {
    UnaryOperator<List<Double>> scaled =
        errors -> errors.stream().map(error -> factor * error).toList();
    return new Spread(
        factor * total, scaled.apply(byOrigin), scaled.apply(byYear), dynamic, method);
  }

  /**
   * With an independent error of the tail factor, on these ultimates before the tail. Each year's
   * part of it is in proportion to the ultimates whose tail is still to be paid.
   */
  Spread withTailError(double error, double[] ultimates, Triangle triangle, double reserve) {
    double all = error * DoubleStream.of(ultimates).sum();
    if (all == 0) {
      return this;
    }
    double[] open =
        new double[Math.max(byYear.size(), Math.max(0, triangle.monthsToLastAge()) / 12 + 1)];
    for (int origin = 0; origin < ultimates.length; origin++) {
      int last = Math.max(0, triangle.age(triangle.steps() - 1) - triangle.ageNow(origin)) / 12;
      for (int year = 0; year <= last; year++) {
        open[year] += Math.abs(ultimates[origin]);
      }
    }
    double scale = all / MathArrays.safeNorm(open);
    double wider = Math.hypot(total, all);
    return new Spread(
        wider,
        IntStream.range(0, ultimates.length)
            .mapToObj(origin -> Math.hypot(byOrigin.get(origin), error * ultimates[origin]))
            .toList(),
        IntStream.range(0, open.length)
            .mapToObj(
                year -> Math.hypot(year < byYear.size() ? byYear.get(year) : 0, scale * open[year]))
            .toList(),
        dynamic.map(own -> reserve == 0 ? own : own.raisedTo(wider / Math.abs(reserve))),
        Words.format("%s, and an error of %s on the tail factor", method, error));
  }
}
