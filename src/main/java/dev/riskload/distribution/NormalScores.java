package dev.riskload.distribution;

import dev.riskload.numeric.Gaussian;
import java.util.Arrays;

/** Wang's normal scores of a sample, Φ⁻¹(F), in a form that allows for ties and for F = 1. */
public final class NormalScores {
  private NormalScores() {}

  /** For each row, the mean of a standard normal variable over the ranks that its value takes. */
  public static double[] of(double[] values, double[] masses) {
    double[] distinct =
        Arrays.stream(values).map(value -> value + 0.0).sorted().distinct().toArray();
    int[] ranks = new int[values.length];
    Arrays.setAll(ranks, row -> Arrays.binarySearch(distinct, values[row] + 0.0));
    double[] tied = new double[distinct.length];
    for (int row = 0; row < values.length; row++) {
      tied[ranks[row]] += masses[row];
    }
    var steps = new Steps(tied);
    double total = Arrays.stream(tied).sum();
    double[] scores = new double[distinct.length];
    Arrays.setAll(
        scores, rank -> meanBetween(steps.end(rank - 1), steps.end(rank), tied[rank] / total));
    return Arrays.stream(ranks).mapToDouble(rank -> scores[rank]).toArray();
  }

  private static double meanBetween(double from, double to, double probability) {
    // Across a narrow interval the difference of densities would cancel.
    return to - from < 1e-3
        ? (from + to) / 2
        : probability == 0 ? 0 : (Gaussian.density(from) - Gaussian.density(to)) / probability;
  }
}
