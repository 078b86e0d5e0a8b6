package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;
import dev.riskload.output.Column;
import dev.riskload.output.ResultTable;
import java.util.OptionalDouble;

/** A measure of a unit's present value, at a probability level if the measure has one. */
public record RiskMeasure(String unit, String measure, OptionalDouble level, Estimate value) {

  public static final ResultTable<RiskMeasure> TABLE =
      new ResultTable<RiskMeasure>("risk_measures")
          .text("unit", RiskMeasure::unit)
          .text("measure", RiskMeasure::measure)
          .number("level", Column.Role.LABEL, null, row -> row.level.orElse(Double.NaN))
          .main("value", RiskMeasure::value);

  public static RiskMeasure of(String unit, String measure, Estimate value) {
    return new RiskMeasure(unit, measure, OptionalDouble.empty(), value);
  }

  public static RiskMeasure at(String unit, String measure, double level, Estimate value) {
    return new RiskMeasure(unit, measure, OptionalDouble.of(level), value);
  }
}
