package dev.riskload.pricing;

import dev.riskload.numeric.Require;
import java.util.OptionalDouble;

/** Wang (2002), eq. 2: shifts the normal score of a survival probability by {@code lambda}. */
public record Wang(double lambda) implements ScoreDistortion {
  public Wang {
    Require.finite("lambda", lambda);
  }

  @Override
  public double shift(double score) {
    return score + lambda;
  }

  @Override
  public OptionalDouble slopeAtOne() {
    return OptionalDouble.of(lambda > 0 ? 0 : lambda < 0 ? Double.POSITIVE_INFINITY : 1);
  }

  @Override
  public boolean isIdentity() {
    return lambda == 0;
  }
}
