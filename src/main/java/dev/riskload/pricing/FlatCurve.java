package dev.riskload.pricing;

import dev.riskload.numeric.Require;

/** One continuously compounded rate for all terms. */
public record FlatCurve(double continuousRate) implements DiscountCurve {
  public FlatCurve {
    Require.finite("rate", continuousRate);
  }

  public static FlatCurve ofAnnual(double rate) {
    return new FlatCurve(StrictMath.log1p(rate));
  }

  @Override
  public double factor(double time) {
    return StrictMath.exp(-continuousRate * time);
  }

  @Override
  public double rate(double time) {
    return continuousRate;
  }
}
