package dev.riskload.study.backtest;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** One model's scores on some triangles, with so many diagonals held out. */
public record Scorecard(String label, int diagonals, List<Score> scores) {
  /** The largest gap between the outcomes' percentiles and evenly spread ones. */
  public double distance() {
    double[] sorted = percentiles();
    return IntStream.range(0, sorted.length)
        .mapToDouble(
            i ->
                Math.max(
                    (i + 1.0) / sorted.length - sorted[i], sorted[i] - (double) i / sorted.length))
        .max()
        .orElseThrow();
  }

  /** What a right model's distance stays under 19 times in 20, by Stephens (1970). */
  double distanceByChance() {
    double root = Math.sqrt(scores.size());
    return Math.min(0.975, 1.358 / (root + 0.12 + 0.11 / root));
  }

  public double share(Predicate<Score> test) {
    return (double) scores.stream().filter(test).count() / scores.size();
  }

  /** The mean, with each score as a share of its triangle's size. One with no size is left out. */
  public double crps(ToDoubleFunction<Score> size) {
    return scores.stream()
        .filter(score -> size.applyAsDouble(score) > 0)
        .mapToDouble(score -> score.crps() / size.applyAsDouble(score))
        .average()
        .orElse(Double.NaN);
  }

  /** The median of the forecast mean over the outcome, less 1. */
  double bias() {
    return StatUtils.percentile(
        scores.stream()
            .filter(score -> score.outcome() > 0)
            .mapToDouble(score -> score.mean() / score.outcome() - 1)
            .toArray(),
        50);
  }

  /** The share of the outcomes at or below a percentile. */
  double reached(double percentile) {
    return share(score -> score.percentile() <= percentile);
  }

  private double[] percentiles() {
    return scores.stream().mapToDouble(Score::percentile).sorted().toArray();
  }
}
