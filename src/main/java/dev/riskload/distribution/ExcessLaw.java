package dev.riskload.distribution;

import dev.riskload.numeric.Require;
import java.util.stream.DoubleStream;

/** max(X − deductible, 0): the probability below the deductible becomes an atom at 0. */
public record ExcessLaw(Law whole, double deductible) implements Law {
  public ExcessLaw {
    Require.finite("deductible", deductible);
  }

  @Override
  public double atScore(double score) {
    return Math.max(whole.atScore(score) - deductible, 0);
  }

  @Override
  public double score(double value) {
    return value < 0 ? Double.NEGATIVE_INFINITY : whole.score(value + deductible);
  }

  @Override
  public Tails tails() {
    return Tails.above(whole.tails().upper());
  }

  @Override
  public DoubleStream breaks() {
    return DoubleStream.concat(whole.breaks(), DoubleStream.of(whole.score(deductible)));
  }
}
