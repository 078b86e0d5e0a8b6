package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;
import dev.riskload.input.Words;
import dev.riskload.output.Column;
import dev.riskload.output.ResultTable;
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
 * @param exchangeRate what 1 of the unit's currency is worth in the total's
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
    Estimate confidenceLevel,
    double exchangeRate) {

  public static final String TRANSFORM = "transform";
  public static final String RISK_ADJUSTED_DISCOUNT = "risk_adjusted_discount";
  public static final String TOP_DOWN = "top_down";

  public static final ResultTable<FairValue> TABLE =
      new ResultTable<FairValue>("fair_value")
          .text("unit", FairValue::unit)
          .text("kind", FairValue::kind)
          .text("side", row -> Words.key(row.side))
          .text("method", FairValue::method)
          .estimate("expected", FairValue::expected)
          .estimate("best_estimate", FairValue::bestEstimate)
          .main("fair_value", FairValue::fairValue)
          .estimate("risk_load", FairValue::riskLoad)
          .text("distortion", FairValue::distortion)
          .estimate("parameter", Column.Role.DERIVED, "parameter_std_error", FairValue::parameter)
          .number("lambda", Column.Role.DERIVED, null, row -> row.lambda.orElse(Double.NaN))
          .number("duration", Column.Role.DERIVED, null, FairValue::duration)
          .share("confidence_level", FairValue::confidenceLevel)
          .number("exchange_rate", FairValue::exchangeRate);

  public Estimate riskLoad() {
    return fairValue.minus(bestEstimate);
  }
}
