package dev.riskload.numeric;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** The standard normal distribution, accurate in relative terms far into the lower tail. */
public final class Gaussian {
  private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

  private Gaussian() {}

  public static double cdf(double score) {
    return STANDARD.cumulativeProbability(score);
  }

  /** The inverse of {@link #cdf}; infinite at 0 and 1. */
  public static double quantile(double probability) {
    return STANDARD.inverseCumulativeProbability(probability);
  }
}
