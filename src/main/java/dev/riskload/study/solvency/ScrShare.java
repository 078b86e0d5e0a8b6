package dev.riskload.study.solvency;

import dev.riskload.distribution.Estimate;
import dev.riskload.input.Words;
import dev.riskload.output.ResultTable;

/** A member's part of the whole portfolio's SCR. */
public record ScrShare(String unit, RiskKind risk, Estimate scr) {
  public static final ResultTable<ScrShare> TABLE =
      new ResultTable<ScrShare>("solvency_allocation")
          .in(ResultTable.Money.OF_TOTAL)
          .text("unit", ScrShare::unit)
          .text("risk", row -> Words.key(row.risk))
          .main("scr", ScrShare::scr);
}
