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

  public static double density(double score) {
    return STANDARD.density(score);
  }

  /** The score of a probability that is given with its complement; the smaller one is used. */
  public static double score(double below, double above) {
    return below < above ? quantile(below) : -quantile(above);
  }

  /** −ln(1 − Φ(score)), accurate in both tails. */
  public static double hazard(double score) {
    return score < 0 ? -StrictMath.log1p(-cdf(score)) : -StrictMath.log(cdf(-score));
  }
}
