package dev.riskload.study.segments;

import dev.riskload.output.ResultTable;

/** One tag of a unit. */
public record TagRow(String unit, String tag, String value) {
  public static final ResultTable<TagRow> TABLE =
      new ResultTable<TagRow>("tags")
          .in(ResultTable.Money.NONE)
          .text("unit", TagRow::unit)
          .text("tag", TagRow::tag)
          .text("value", TagRow::value);
}
