package dev.riskload.pricing;

import java.io.Serializable;

/** Risk-free discounting. Times are in years from the valuation date. */
public interface DiscountCurve extends Serializable {
  /** The present value of 1 paid at {@code time}. */
  double factor(double time);

  /** The continuously compounded spot rate to a positive {@code time}. */
  default double rate(double time) {
    return -StrictMath.log(factor(time)) / time;
  }
}
