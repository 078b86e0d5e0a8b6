package dev.riskload.model;

import dev.riskload.pricing.DiscountCurve;
import java.io.Serializable;

/**
 * When an amount that is settled at once, or by a fixed pattern, is paid.
 *
 * @param horizon when its outcome is known, which is the period over which it is correlated
 * @param discountFactor the present value of each 1 of it
 */
public record Timing(double horizon, double discountFactor, double duration)
    implements Serializable {
  /** One year's business, undiscounted. */
  public static final Timing UNDISCOUNTED = new Timing(1, 1, 1);

  public static Timing at(double horizon, DiscountCurve curve) {
    return new Timing(horizon, curve.factor(horizon), horizon);
  }
}
