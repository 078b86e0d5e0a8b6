package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Quantiles;
import dev.riskload.distribution.Replicated;
import dev.riskload.numeric.Gaussian;
import dev.riskload.pricing.Distortion;
import dev.riskload.pricing.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Describes a unit's distribution: its risk measures, and points on its CDF. */
final class Profile {
  private static final double[] LEVELS = {0.75, 0.9, 0.95, 0.99, 0.995, 0.999};

  /** Points are evenly spaced in normal score, which gives the tails their due. */
  private static final int POINTS_PER_SCORE = 25;

  private static final int FARTHEST_SCORE = 5;

  private Profile() {}

  /** VaR and TVaR are of the adverse tail: high values of a loss, low values of an asset. */
  static List<RiskMeasure> measures(Unit unit, double capitalLevel) {
    List<RiskMeasure> measures = new ArrayList<>();
    measures.add(
        RiskMeasure.of(unit.name(), "sd", unit.own().estimate(Outcomes::standardDeviation)));
    Replicated<Outcomes> loss = unit.own().map(unit.side()::asLoss);
    int sign = unit.side().sign();
    for (double level :
        DoubleStream.concat(Arrays.stream(LEVELS), DoubleStream.of(capitalLevel))
            .distinct()
            .sorted()
            .toArray()) {
      measures.add(
          new RiskMeasure(
              unit.name(), "var", OptionalDouble.of(level), Quantiles.of(loss, level).times(sign)));
      measures.add(
          new RiskMeasure(
              unit.name(),
              "tvar",
              OptionalDouble.of(level),
              loss.estimate(o -> sign * o.tailMean(level))));
    }
    return measures;
  }

  /** Each point is the greatest value in a cell, where the empirical CDF is known exactly. */
  static List<DistributionPoint> points(Unit unit, Distortion distortion, Side loadedSide) {
    Outcomes whole = unit.own().whole();
    int reach = FARTHEST_SCORE * POINTS_PER_SCORE;
    IntStream ladder =
        IntStream.rangeClosed(-reach, reach)
            .map(step -> whole.cellAt(Gaussian.cdf((double) step / POINTS_PER_SCORE)));
    return IntStream.concat(ladder, IntStream.of(whole.size() - 1))
        .distinct()
        .mapToObj(
            cell -> {
              double value = whole.greatest(cell);
              Estimate probability = unit.own().estimate(o -> o.cdf(value));
              return new DistributionPoint(
                  unit.name(),
                  value,
                  probability,
                  probability.map(p -> distortion.transformCdf(p, loadedSide)));
            })
        .toList();
  }
}
