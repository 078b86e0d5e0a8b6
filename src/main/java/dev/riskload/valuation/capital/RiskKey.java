package dev.riskload.valuation.capital;

import dev.riskload.book.Holdings;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Replicated;
import dev.riskload.valuation.Units;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a sum's risk can be shared in proportion to. The parts are the passengers of its outcomes.
 */
public final class RiskKey {
  private final Holdings holdings;
  private final Replicated<Outcomes> sum;
  private final List<Estimate> means;

  /** {@code means} are the parts' own, signed as losses. */
  public RiskKey(Holdings holdings, Replicated<Outcomes> sum, List<Estimate> means) {
    this.holdings = holdings;
    this.sum = sum;
    this.means = means;
  }

  public static RiskKey of(Holdings holdings, Units units) {
    return new RiskKey(
        holdings,
        units.withParts(holdings),
        holdings.parts().stream().map(units::bestEstimate).toList());
  }

  Replicated<Outcomes> outcomes() {
    return sum;
  }

  /** Each part's mean over the outcomes that make up the sum's TVaR. These add up to it. */
  List<Estimate> tailValues(double level) {
    return byPart(
        sum.map(
            outcomes ->
                IntStream.range(0, means.size())
                    .mapToDouble(new CoTvar(outcomes, level)::tailValue)
                    .toArray()));
  }

  /** The shares, which sum to 1; none if the sum has no risk. */
  public Optional<List<Estimate>> byCoTvar(double level) {
    return shares(lessMeans(tailValues(level)));
  }

  /**
   * Euler's shares of a quantile: each part's mean over the outcomes about it, as likely as those
   * beyond.
   */
  public Optional<List<Estimate>> byVar(double level) {
    List<Estimate> wider = tailValues(level - (1 - level) / 2);
    List<Estimate> narrower = tailValues(level + (1 - level) / 2);
    return shares(
        lessMeans(
            IntStream.range(0, means.size())
                .mapToObj(part -> wider.get(part).times(1.5).minus(narrower.get(part).times(0.5)))
                .toList()));
  }

  Optional<List<Estimate>> byCovariance() {
    // Over the deviation, so that they are amounts, and can be told from rounding.
    double deviation = Math.max(sum.whole().standardDeviation(), 1e-6 * size() + Double.MIN_NORMAL);
    return shares(
        byPart(
            sum.map(
                outcomes -> {
                  double mean = outcomes.mean();
                  double[] weights = outcomes.probabilities();
                  Arrays.setAll(weights, k -> weights[k] * (outcomes.value(k) - mean) / deviation);
                  return outcomes.passengerMeans(weights);
                })));
  }

  /** Bodoff's (2007) ∫₀ᵃ E[Xᵢ/X | X > x] dx, for a sum that is never negative. */
  Optional<List<Estimate>> byPercentileLayer(Estimate assets) {
    return shares(
        lessMeans(
            byPart(
                sum.map(
                    assets,
                    (outcomes, top) -> {
                      Outcomes split = outcomes.splitAt(top);
                      return split.passengerMeans(layerWeights(split, 0, top));
                    }))));
  }

  /** The same for the amounts less their means, which any sum has. */
  Optional<List<Estimate>> byLayersAboveMean(Estimate assets) {
    return shares(
        byPart(
            sum.map(
                assets,
                (outcomes, top) -> {
                  Outcomes split = outcomes.splitAt(top);
                  double[] weights = layerWeights(split, split.mean(), top);
                  double all = Arrays.stream(weights).sum();
                  double[] probabilities = split.probabilities();
                  Arrays.setAll(weights, k -> weights[k] - all * probabilities[k]);
                  return split.passengerMeans(weights);
                })));
  }

  private static double[] layerWeights(Outcomes split, double floor, double top) {
    double[] weights = split.probabilities();
    double reached = floor;
    double perProbability = 0;
    for (int k = 0; k < weights.length; k++) {
      // Assets beyond the worst outcome follow its shares.
      double next = Math.max(floor, k == weights.length - 1 ? top : Math.min(top, split.value(k)));
      perProbability += (next - reached) / split.atOrAbove(k);
      reached = next;
      weights[k] =
          split.value(k) <= floor ? 0 : weights[k] * perProbability / (split.value(k) - floor);
    }
    return weights;
  }

  private List<Estimate> byPart(Replicated<double[]> figures) {
    return IntStream.range(0, means.size())
        .mapToObj(part -> figures.estimate(all -> all[part]))
        .toList();
  }

  private List<Estimate> lessMeans(List<Estimate> amounts) {
    return IntStream.range(0, means.size())
        .mapToObj(part -> amounts.get(part).minus(means.get(part)))
        .toList();
  }

  /** An amount that is certain brings no risk, whatever its key. */
  private Optional<List<Estimate>> shares(List<Estimate> keys) {
    List<Estimate> risky =
        IntStream.range(0, keys.size())
            .mapToObj(
                part ->
                    holdings.book().isCertain(holdings.parts().get(part).unit())
                        ? Estimate.ZERO
                        : keys.get(part))
            .toList();
    Estimate all = Estimate.sum(risky.stream());
    return Math.abs(all.value()) <= 1e-12 * size() || sum.whole().isConstantBeside(size())
        ? Optional.empty()
        : Optional.of(risky.stream().map(key -> key.dividedBy(all)).toList());
  }

  private double size() {
    return means.stream().mapToDouble(mean -> Math.abs(mean.value())).sum();
  }
}
