package dev.riskload.distribution;

import dev.riskload.numeric.Gaussian;
import dev.riskload.numeric.Require;
import dev.riskload.numeric.Roots;
import dev.riskload.numeric.SmoothTable;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** The gamma distribution. Its quantile function is slow, so its logarithm is tabulated. */
public final class GammaLaw implements Law {
  private static final long serialVersionUID = 1;
  private static final double LOG_RANGE = 690;

  private final double shape;
  private final double scale;
  private final SmoothTable logarithms;

  public GammaLaw(double shape, double scale) {
    this.shape = Require.positive("shape", shape);
    this.scale = Require.positive("scale", scale);
    logarithms = new SmoothTable(REACH, this::logQuantile);
  }

  private double logQuantile(double score) {
    DoubleUnaryOperator miss =
        log -> Math.max(-2 * REACH, Math.min(2 * REACH, score(StrictMath.exp(log)))) - score;
    return Roots.between(-LOG_RANGE, LOG_RANGE, miss).orElse(-LOG_RANGE);
  }

  @Override
  public double atScore(double score) {
    return StrictMath.exp(logarithms.at(score));
  }

  @Override
  public double score(double value) {
    var gamma = GammaDistribution.of(shape, scale);
    return Gaussian.score(gamma.cumulativeProbability(value), gamma.survivalProbability(value));
  }

  @Override
  public Tails tails() {
    return Tails.above(Tail.light(2));
  }
}
