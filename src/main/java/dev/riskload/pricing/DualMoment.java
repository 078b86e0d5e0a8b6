package dev.riskload.pricing;

import dev.riskload.numeric.Require;
import java.util.OptionalDouble;

/** g(s) = 1 − (1 − s)^m, for m of 1 or more: the mean of the worst of m draws. */
public record DualMoment(double m) implements Distortion {
  public DualMoment {
    Require.that(m >= 1 && Double.isFinite(m), "m must be 1 or more, but is " + m);
  }

  @Override
  public double apply(double survival) {
    return -StrictMath.expm1(m * StrictMath.log1p(-survival));
  }

  @Override
  public double dual(double cumulative) {
    return StrictMath.pow(cumulative, m);
  }

  @Override
  public OptionalDouble slopeAtOne() {
    return OptionalDouble.of(isIdentity() ? 1 : 0);
  }

  @Override
  public boolean isIdentity() {
    return m == 1;
  }
}
