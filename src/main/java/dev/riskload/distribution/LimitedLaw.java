package dev.riskload.distribution;

import dev.riskload.numeric.Require;
import java.util.stream.DoubleStream;

/** min(X, limit): the probability beyond the limit becomes an atom on it. */
public record LimitedLaw(Law whole, double limit) implements Law {
  public LimitedLaw {
    Require.finite("limit", limit);
  }

  @Override
  public double atScore(double score) {
    return Math.min(whole.atScore(score), limit);
  }

  @Override
  public double score(double value) {
    return value >= limit ? Double.POSITIVE_INFINITY : whole.score(value);
  }

  @Override
  public double bound() {
    return Math.min(whole.bound(), limit);
  }

  @Override
  public Tails tails() {
    return new Tails(whole.tails().lower(), Tail.BOUNDED);
  }

  @Override
  public DoubleStream breaks() {
    return DoubleStream.concat(whole.breaks(), DoubleStream.of(whole.score(limit)));
  }
}
