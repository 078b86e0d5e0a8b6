package dev.riskload.distribution;

import dev.riskload.numeric.Require;

/** The distribution whose logarithm is normal with mean {@code mu} and deviation {@code sigma}. */
public record Lognormal(double mu, double sigma) implements Law {
  public Lognormal {
    Require.finite("mu", mu);
    Require.positive("sigma", sigma);
  }

  public static Lognormal withMean(double mean, double sigma) {
    return new Lognormal(StrictMath.log(Require.positive("mean", mean)) - sigma * sigma / 2, sigma);
  }

  @Override
  public double atScore(double score) {
    return StrictMath.exp(mu + sigma * score);
  }

  @Override
  public double score(double value) {
    return (StrictMath.log(Math.max(value, 0)) - mu) / sigma;
  }

  @Override
  public Tails tails() {
    return Tails.above(Tail.LOGNORMAL);
  }
}
