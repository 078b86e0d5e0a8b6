package dev.riskload.job;

import dev.riskload.model.Correlation;
import dev.riskload.model.Risk;
import dev.riskload.pricing.DiscountCurve;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Changes to a job's assumptions, made while it is read, so that the contracts and implied prices
 * of risk that depend on them follow.
 */
public record Variation(
    UnaryOperator<DiscountCurve> curve,
    UnaryOperator<List<Risk>> risks,
    UnaryOperator<Correlation> correlation) {
  public static final Variation NONE =
      new Variation(UnaryOperator.identity(), UnaryOperator.identity(), UnaryOperator.identity());
}
