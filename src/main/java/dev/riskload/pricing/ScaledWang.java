package dev.riskload.pricing;

import dev.riskload.distribution.Tail;
import dev.riskload.numeric.Gaussian;
import dev.riskload.numeric.Require;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Wang (2002), eq. 10: Φ(b Φ⁻¹(s) + λ). A b below 1 widens the distribution.
 *
 * @param b as a function of s; constant towards both ends
 */
public record ScaledWang(double lambda, PiecewiseLinear b) implements ScoreDistortion {
  public ScaledWang {
    Require.finite("lambda", lambda);
  }

  @Override
  public double shift(double score) {
    return b.at(Gaussian.cdf(score)) * score + lambda;
  }

  /** Whether b varies gently enough for the result to be a distribution function. */
  public boolean isIncreasing() {
    DoubleStream grid = IntStream.rangeClosed(-9000, 9000).mapToDouble(i -> i / 1000.0);
    DoubleStream breaks = b.breaks().filter(s -> s > 0 && s < 1).map(Gaussian::quantile);
    double[] scores = DoubleStream.concat(grid, breaks).sorted().toArray();
    return IntStream.range(1, scores.length)
        .allMatch(i -> shift(scores[i]) >= shift(scores[i - 1]));
  }

  /** A small probability is raised to about the power b². */
  @Override
  public boolean hasPrice(Tail tail, boolean adverse) {
    double end = b.at(adverse ? 0 : 1);
    return tail.hasMoment(1 / (end * end));
  }
}
