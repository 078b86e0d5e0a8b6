package dev.riskload.study.change;

import dev.riskload.input.Words;
import dev.riskload.output.ResultTable;
import java.time.LocalDate;

/** A part of one origin's share in a reserve's steps {@code payments} and {@code volume}. */
public record DevelopmentStep(
    String unit, LocalDate since, String origin, Cause cause, double amount) {
  /** Each is at face value, but for the last, which takes them to the change in best estimate. */
  public enum Cause {
    EXPECTED_PAYMENTS,
    ACTUAL_VS_EXPECTED,
    REESTIMATION,
    NEW_ORIGINS,
    NEWLY_EARNED,
    ORIGINS_DROPPED,
    DISCOUNTING
  }

  public static final ResultTable<DevelopmentStep> TABLE =
      new ResultTable<DevelopmentStep>("development")
          .text("unit", DevelopmentStep::unit)
          .text(ChangeStep.SINCE, row -> row.since.toString())
          .text("origin", DevelopmentStep::origin)
          .text("step", row -> Words.key(row.cause))
          .text("change_step", row -> row.cause == Cause.EXPECTED_PAYMENTS ? "payments" : "volume")
          .number("amount", DevelopmentStep::amount);
}
