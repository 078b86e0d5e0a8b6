package dev.riskload.pricing;

/** A curve with {@code shift} added to every spot rate, compounded annually or continuously. */
public record ShiftedCurve(DiscountCurve base, double shift, boolean annual)
    implements DiscountCurve {
  @Override
  public double factor(double time) {
    return time == 0 ? 1 : StrictMath.exp(-rate(time) * time);
  }

  @Override
  public double rate(double time) {
    return annual
        ? StrictMath.log1p(StrictMath.expm1(base.rate(time)) + shift)
        : base.rate(time) + shift;
  }
}
