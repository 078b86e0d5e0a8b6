package dev.riskload.study.solvency;

import dev.riskload.distribution.Estimate;
import dev.riskload.input.Words;
import dev.riskload.output.ResultTable;
import org.jspecify.annotations.Nullable;

/** The SCR for one kind of risk, net of its covers: on its own, and as a part of the whole. */
public record ScrByKind(RiskKind risk, @Nullable Estimate standalone, Estimate allocated) {
  public static final ResultTable<ScrByKind> TABLE =
      new ResultTable<ScrByKind>("solvency_risks")
          .in(ResultTable.Money.OF_TOTAL)
          .text("risk", row -> Words.key(row.risk))
          .estimate("standalone_scr", ScrByKind::standalone)
          .estimate("allocated_scr", ScrByKind::allocated);
}
