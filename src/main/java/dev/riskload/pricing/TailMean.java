package dev.riskload.pricing;

import dev.riskload.numeric.Require;
import java.util.OptionalDouble;

/** g(s) = min(1, s / (1 − level)), whose price is the TVaR at that level. */
public record TailMean(double level) implements Distortion {
  public TailMean {
    Require.that(level >= 0 && level < 1, "level must be at least 0 and below 1, but is " + level);
  }

  @Override
  public double apply(double survival) {
    return Math.min(1, survival / (1 - level));
  }

  @Override
  public double dual(double cumulative) {
    return Math.max(0, (cumulative - level) / (1 - level));
  }

  @Override
  public OptionalDouble slopeAtOne() {
    return OptionalDouble.of(isIdentity() ? 1 : 0);
  }

  @Override
  public boolean isIdentity() {
    return level == 0;
  }
}
