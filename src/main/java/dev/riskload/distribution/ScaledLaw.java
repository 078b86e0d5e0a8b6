package dev.riskload.distribution;

import dev.riskload.numeric.Require;
import java.util.stream.DoubleStream;

/** X times a positive factor. */
public record ScaledLaw(Law whole, double factor) implements Law {
  public ScaledLaw {
    Require.positive("factor", factor);
  }

  @Override
  public double atScore(double score) {
    return factor * whole.atScore(score);
  }

  @Override
  public double score(double value) {
    return whole.score(value / factor);
  }

  @Override
  public double bound() {
    return factor * whole.bound();
  }

  @Override
  public Tails tails() {
    return whole.tails();
  }

  @Override
  public DoubleStream breaks() {
    return whole.breaks();
  }
}
