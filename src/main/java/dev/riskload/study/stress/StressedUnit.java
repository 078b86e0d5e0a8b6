package dev.riskload.study.stress;

import dev.riskload.distribution.Estimate;
import dev.riskload.output.ResultTable;
import org.jspecify.annotations.Nullable;

/**
 * A unit under a stress scenario, and the change from its unstressed figures.
 *
 * @param capital for the total only, as is its change
 */
public record StressedUnit(
    String scenario,
    String unit,
    Estimate bestEstimate,
    Estimate fairValue,
    Estimate fairValueChange,
    @Nullable Estimate capital,
    @Nullable Estimate capitalChange) {
  public static final ResultTable<StressedUnit> TABLE =
      new ResultTable<StressedUnit>("stress")
          .text("scenario", StressedUnit::scenario)
          .text("unit", StressedUnit::unit)
          .estimate("best_estimate", StressedUnit::bestEstimate)
          .main("fair_value", StressedUnit::fairValue)
          .estimate("fair_value_change", StressedUnit::fairValueChange)
          .estimate("capital", StressedUnit::capital)
          .estimate("capital_change", StressedUnit::capitalChange);
}
