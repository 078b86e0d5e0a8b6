package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;
import dev.riskload.output.ResultTable;

/** A parameter of a unit: given, fitted, or found by the valuation. */
public record ParameterRow(String unit, String name, Estimate value) {
  public static final ResultTable<ParameterRow> TABLE =
      new ResultTable<ParameterRow>("parameters")
          .text("unit", ParameterRow::unit)
          .text("name", ParameterRow::name)
          .main("value", ParameterRow::value);
}
