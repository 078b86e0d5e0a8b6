package dev.riskload.store;

import dev.riskload.valuation.ChangeStep;
import dev.riskload.valuation.MarginYear;
import dev.riskload.valuation.ReserveRisk;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.RiskAdjustment;
import dev.riskload.valuation.StressedUnit;
import java.util.List;

/**
 * The tables of what a job asks for besides its valuation. {@link Schema}'s rules hold for them.
 */
final class StudyTables {
  static final String CHANGE = "change";
  static final String SINCE_RUN = "since_run_id";

  private StudyTables() {}

  static List<ResultTable<?>> of(Results results, String runId) {
    return List.of(
        new ResultTable<>(CHANGE, runId, results.change())
            .text("unit", ChangeStep::unit)
            .text("since", row -> row.since().toString())
            .text(SINCE_RUN, ChangeStep::sinceRun)
            .column("step_order", Column.Type.INT, ChangeStep::order)
            .text("step", ChangeStep::step)
            .estimate("best_estimate", ChangeStep::bestEstimate)
            .estimate("fair_value", "std_error", ChangeStep::fairValue)
            .estimate("risk_load", row -> row.fairValue().minus(row.bestEstimate()))
            .estimate("capital", ChangeStep::capital),
        new ResultTable<>("stress", runId, results.stresses())
            .text("scenario", StressedUnit::scenario)
            .text("unit", StressedUnit::unit)
            .estimate("best_estimate", StressedUnit::bestEstimate)
            .estimate("fair_value", "std_error", StressedUnit::fairValue)
            .estimate("fair_value_change", StressedUnit::fairValueChange)
            .estimate("capital", StressedUnit::capital)
            .estimate("capital_change", StressedUnit::capitalChange),
        new ResultTable<>("ifrs17", runId, results.riskAdjustments())
            .text("unit", RiskAdjustment::unit)
            .text("basis", RiskAdjustment::basis)
            .estimate("best_estimate", RiskAdjustment::bestEstimate)
            .estimate("risk_adjustment", "std_error", RiskAdjustment::amount)
            .estimate("confidence_level", RiskAdjustment::confidenceLevel),
        new ResultTable<>("solvency", runId, results.reserveRisks())
            .text("unit", ReserveRisk::unit)
            .number("best_estimate", ReserveRisk::bestEstimate)
            .estimate("one_year_sd", ReserveRisk::oneYearDeviation)
            .estimate("scr", ReserveRisk::scr)
            .estimate("risk_margin", ReserveRisk::riskMargin),
        new ResultTable<>("risk_margin", runId, results.marginYears())
            .text("unit", MarginYear::unit)
            .column("t", Column.Type.INT, MarginYear::time)
            .estimate("scr", MarginYear::scr)
            .number("weight", MarginYear::weight)
            .number("discount_factor", MarginYear::discountFactor)
            .estimate("cost", MarginYear::cost));
  }
}
