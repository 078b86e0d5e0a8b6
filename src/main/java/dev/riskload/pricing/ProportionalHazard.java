package dev.riskload.pricing;

import dev.riskload.distribution.Tail;
import dev.riskload.numeric.Require;
import java.util.OptionalDouble;

/** g(s) = s^α, for α above 0 and at most 1. */
public record ProportionalHazard(double alpha) implements Distortion {
  public ProportionalHazard {
    Require.that(alpha > 0 && alpha <= 1, "alpha must be above 0 and at most 1, but is " + alpha);
  }

  @Override
  public double apply(double survival) {
    return StrictMath.pow(survival, alpha);
  }

  @Override
  public double dual(double cumulative) {
    return -StrictMath.expm1(alpha * StrictMath.log1p(-cumulative));
  }

  @Override
  public OptionalDouble slopeAtOne() {
    return OptionalDouble.of(alpha);
  }

  @Override
  public boolean isIdentity() {
    return alpha == 1;
  }

  @Override
  public boolean hasPrice(Tail tail, boolean adverse) {
    return tail.hasMoment(adverse ? 1 / alpha : 1);
  }
}
