package dev.riskload.study.solvency;

import dev.riskload.distribution.Estimate;
import dev.riskload.output.ResultTable;

/** The whole portfolio's figures under a stress. */
public record StressedSolvency(String scenario, OneYearRisk figures, Estimate scrChange) {
  public static final ResultTable<StressedSolvency> TABLE =
      new ResultTable<StressedSolvency>("solvency_stress")
          .in(ResultTable.Money.OF_TOTAL)
          .text("scenario", StressedSolvency::scenario)
          .main("scr", row -> row.figures.scr())
          .estimate("scr_change", StressedSolvency::scrChange)
          .estimate("risk_margin", row -> row.figures.riskMargin())
          .estimate("own_funds", row -> row.figures.ownFunds())
          .share("ratio", row -> row.figures.ratio());
}
