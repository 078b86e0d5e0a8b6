package dev.riskload.valuation.capital;

import dev.riskload.distribution.Outcomes;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Two ways of sharing a total among its members, which are the passengers of its outcomes. */
final class SharedAllocations {
  private SharedAllocations() {}

  /** Each member's covariance with the total. These add up to its variance. */
  static double[] covariances(Outcomes total) {
    double mean = total.mean();
    double[] weights = total.probabilities();
    Arrays.setAll(weights, k -> weights[k] * (total.value(k) - mean));
    return IntStream.range(0, total.passengerCount())
        .mapToDouble(member -> total.passengerMean(member, weights))
        .toArray();
  }

  /**
   * Bodoff's (2007) allocation by percentile layer: ∫₀ᵃ E[Xᵢ/X | X > x] dx, which adds up to the
   * assets a. It needs a total that is never negative, and not always 0.
   */
  static double[] percentileLayers(Outcomes outcomes, double assets) {
    Outcomes total = outcomes.splitAt(assets);
    double[] weights = total.probabilities();
    double reached = 0;
    double perProbability = 0;
    for (int k = 0; k < weights.length; k++) {
      // Assets beyond the worst outcome follow its shares.
      double top = k == weights.length - 1 ? assets : Math.min(assets, total.value(k));
      perProbability += (top - reached) / total.atOrAbove(k);
      reached = top;
      weights[k] = total.value(k) == 0 ? 0 : weights[k] * perProbability / total.value(k);
    }
    return IntStream.range(0, total.passengerCount())
        .mapToDouble(member -> total.passengerMean(member, weights))
        .toArray();
  }
}
