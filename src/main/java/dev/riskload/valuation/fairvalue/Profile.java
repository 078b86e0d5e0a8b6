package dev.riskload.valuation.fairvalue;

import dev.riskload.distribution.Counts;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Quantiles;
import dev.riskload.distribution.Replicated;
import dev.riskload.distribution.Tails;
import dev.riskload.numeric.Gaussian;
import dev.riskload.pricing.Side;
import dev.riskload.valuation.PriceOfRisk;
import dev.riskload.valuation.RiskMeasure;
import dev.riskload.valuation.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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

  /**
   * The standard deviation comes first. VaR and TVaR are of the adverse tail: high values of a
   * loss, low values of an asset.
   */
  static List<RiskMeasure> measures(
      Unit unit, Replicated<Outcomes> own, Tails tails, double capitalLevel) {
    List<RiskMeasure> measures = new ArrayList<>();
    Estimate deviation =
        tails.hasMoment(2)
            ? own.estimate(Outcomes::standardDeviation)
            : Estimate.exact(Double.POSITIVE_INFINITY);
    measures.add(RiskMeasure.of(unit.name(), "sd", deviation));
    Replicated<Outcomes> loss = own.map(unit.side()::asLoss);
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
  static List<DistributionPoint> points(
      String unit, Replicated<Outcomes> own, PriceOfRisk priceOfRisk, Optional<Side> loadedSide) {
    Outcomes whole = own.whole();
    int reach = FARTHEST_SCORE * POINTS_PER_SCORE;
    IntStream ladder =
        IntStream.rangeClosed(-reach, reach)
            .map(step -> whole.cellAt(Gaussian.cdf((double) step / POINTS_PER_SCORE)));
    // A law's last cell is too remote to be worth a point, and would ruin a chart's scale.
    boolean endless = whole.atOrAbove(whole.size() - 1) < 1e-20;
    IntStream cells =
        whole.size() <= 2 * reach
            ? IntStream.range(0, whole.size())
            : IntStream.concat(
                ladder, endless ? IntStream.empty() : IntStream.of(whole.size() - 1));
    return cells
        .distinct()
        .mapToObj(
            cell -> {
              double value = whole.greatest(cell);
              Estimate probability = Counts.probability(own.estimate(o -> o.cdf(value)), own);
              Optional<Estimate> transformed =
                  loadedSide.map(
                      side ->
                          probability.combine(
                              priceOfRisk.parameter(),
                              (p, parameter) ->
                                  priceOfRisk
                                      .pricing()
                                      .family()
                                      .at(parameter)
                                      .transformCdf(p, side)));
              return new DistributionPoint(unit, value, probability, transformed.orElse(null));
            })
        .toList();
  }
}
