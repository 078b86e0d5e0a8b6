package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;
import java.util.OptionalDouble;

/** A measure of a unit's present value, at a probability level if the measure has one. */
public record RiskMeasure(String unit, String measure, OptionalDouble level, Estimate value) {
  static RiskMeasure of(String unit, String measure, Estimate value) {
    return new RiskMeasure(unit, measure, OptionalDouble.empty(), value);
  }
}
