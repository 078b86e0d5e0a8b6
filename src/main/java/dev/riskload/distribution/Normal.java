package dev.riskload.distribution;

import dev.riskload.numeric.Require;

/** The normal distribution. */
public record Normal(double mean, double deviation) implements Law {
  public Normal {
    Require.finite("mean", mean);
    Require.positive("deviation", deviation);
  }

  @Override
  public double atScore(double score) {
    return mean + deviation * score;
  }

  @Override
  public double score(double value) {
    return (value - mean) / deviation;
  }

  @Override
  public Tails tails() {
    return new Tails(Tail.light(1), Tail.light(1));
  }
}
