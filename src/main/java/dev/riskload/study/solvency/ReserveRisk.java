package dev.riskload.study.solvency;

import dev.riskload.distribution.Estimate;
import dev.riskload.output.ResultTable;

/**
 * Solvency II figures for a reserve, or for the total's reserves together.
 *
 * @param oneYearDeviation of the year's payment and the closing best estimate, discounted
 * @param scr the quantile of that amount, less the opening best estimate
 */
public record ReserveRisk(
    String unit,
    double bestEstimate,
    Estimate oneYearDeviation,
    Estimate scr,
    Estimate riskMargin) {
  public static final ResultTable<ReserveRisk> TABLE =
      new ResultTable<ReserveRisk>("solvency")
          .text("unit", ReserveRisk::unit)
          .number("best_estimate", ReserveRisk::bestEstimate)
          .estimate("one_year_sd", ReserveRisk::oneYearDeviation)
          .estimate("scr", ReserveRisk::scr)
          .estimate("risk_margin", ReserveRisk::riskMargin);
}
