package dev.riskload.testing;

import org.apache.commons.math3.distribution.NormalDistribution;

/** Textbook closed forms, on another library's normal distribution than the product's. */
public final class Formulas {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  private Formulas() {}

  public static double phi(double score) {
    return NORMAL.cumulativeProbability(score);
  }

  public static double score(double probability) {
    return NORMAL.inverseCumulativeProbability(probability);
  }

  /** Black's formula, undiscounted: the mean of max(X − strike, 0) for a lognormal X. */
  public static double call(double mean, double strike, double logDeviation) {
    double d1 = Math.log(mean / strike) / logDeviation + logDeviation / 2;
    return mean * phi(d1) - strike * phi(d1 - logDeviation);
  }

  public static double put(double mean, double strike, double logDeviation) {
    return call(mean, strike, logDeviation) - mean + strike;
  }

  public static double lognormalQuantile(double mean, double logDeviation, double level) {
    return mean * Math.exp(logDeviation * (score(level) - logDeviation / 2));
  }

  public static double lognormalTailMean(double mean, double logDeviation, double level) {
    return mean * phi(logDeviation - score(level)) / (1 - level);
  }
}
