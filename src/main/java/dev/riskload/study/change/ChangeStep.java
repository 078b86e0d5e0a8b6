package dev.riskload.study.change;

import dev.riskload.distribution.Estimate;
import dev.riskload.output.Column;
import dev.riskload.output.ResultTable;
import dev.riskload.valuation.KeyFigures;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One step from an earlier valuation of a unit to this one. {@link #OPENING} and {@link #CLOSING}
 * hold levels, and the steps between them hold the changes that lead from one to the other.
 *
 * @param since the date of the earlier valuation
 * @param order the step's place in the sequence, from 0
 * @param capital for the total only
 */
public record ChangeStep(
    String unit,
    LocalDate since,
    String sinceRun,
    int order,
    String step,
    Estimate bestEstimate,
    Estimate fairValue,
    @Nullable Estimate capital) {
  public static final String OPENING = "opening";
  public static final String CLOSING = "closing";
  static final String SINCE = "since";
  static final String SINCE_RUN = "since_run_id";

  public static final ResultTable<ChangeStep> TABLE =
      new ResultTable<ChangeStep>("change")
          .text("unit", ChangeStep::unit)
          .text(SINCE, row -> row.since.toString())
          .text(SINCE_RUN, ChangeStep::sinceRun)
          .label("step_order", Column.Type.INT, ChangeStep::order)
          .text("step", ChangeStep::step)
          .estimate("best_estimate", ChangeStep::bestEstimate)
          .main("fair_value", ChangeStep::fairValue)
          .estimate("risk_load", row -> row.fairValue.minus(row.bestEstimate))
          .estimate("capital", ChangeStep::capital);

  static ChangeStep of(
      String unit, EarlierValuation since, int order, String step, KeyFigures row) {
    Estimate best = row.bestEstimate();
    return new ChangeStep(
        unit, since.date(), since.runId(), order, step, best, row.fairValue(), row.capital());
  }
}
