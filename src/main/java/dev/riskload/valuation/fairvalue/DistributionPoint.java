package dev.riskload.valuation.fairvalue;

import dev.riskload.distribution.Estimate;
import dev.riskload.output.Column;
import dev.riskload.output.ResultTable;
import org.jspecify.annotations.Nullable;

/** The CDF of a unit's present value at one point, before and after the transform. */
public record DistributionPoint(
    String unit, double value, Estimate probability, @Nullable Estimate transformedProbability) {
  public static final ResultTable<DistributionPoint> TABLE =
      new ResultTable<DistributionPoint>("distribution")
          .text("unit", DistributionPoint::unit)
          .number("value", Column.Role.POINT, null, DistributionPoint::value)
          .estimate("probability", DistributionPoint::probability)
          .estimate("transformed_probability", DistributionPoint::transformedProbability);
}
