package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;
import dev.riskload.pricing.Side;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One unit valued by one method.
 *
 * @param expected the mean, undiscounted
 * @param bestEstimate the mean of the present value
 * @param distortion the distortion's name, for a method that applies one
 * @param parameter the distortion's parameter as applied
 * @param confidenceLevel the probability of an outcome no worse than the fair value
 */
public record FairValue(
    String unit,
    String kind,
    Side side,
    String method,
    Estimate expected,
    Estimate bestEstimate,
    Estimate fairValue,
    @Nullable String distortion,
    @Nullable Estimate parameter,
    OptionalDouble lambda,
    double duration,
    Estimate confidenceLevel) {

  public static final String TRANSFORM = "transform";
  public static final String RISK_ADJUSTED_DISCOUNT = "risk_adjusted_discount";
  public static final String TOP_DOWN = "top_down";

  public Estimate riskLoad() {
    return fairValue.minus(bestEstimate);
  }
}
