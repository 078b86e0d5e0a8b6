package dev.riskload.study.solvency;

import dev.riskload.distribution.Estimate;
import dev.riskload.output.ResultTable;
import org.jspecify.annotations.Nullable;

/**
 * Solvency II figures for a reserve, or for the total.
 *
 * @param whole whether it is of the whole portfolio, and not of reserves alone
 * @param oneYearDeviation of the year's payments and the closing best estimate, discounted
 * @param scr the quantile of that amount, less its mean
 */
public record OneYearRisk(
    String unit,
    boolean whole,
    Estimate bestEstimate,
    Estimate oneYearDeviation,
    Estimate scr,
    Estimate riskMargin,
    @Nullable Estimate ownFunds) {
  public static final ResultTable<OneYearRisk> TABLE =
      new ResultTable<OneYearRisk>("solvency")
          .text("unit", OneYearRisk::unit)
          .estimate("best_estimate", OneYearRisk::bestEstimate)
          .estimate("one_year_sd", OneYearRisk::oneYearDeviation)
          .estimate("scr", OneYearRisk::scr)
          .estimate("risk_margin", OneYearRisk::riskMargin)
          .text("scope", row -> row.whole ? "all" : "reserves")
          .number("own_funds", row -> row.ownFunds == null ? Double.NaN : row.ownFunds.value())
          .share("ratio", OneYearRisk::ratio);

  /** Null where the SCR is only rounding, as for a book that is wholly ceded. */
  @Nullable Estimate ratio() {
    return ownFunds == null || scr.value() <= 1e-9 * Math.abs(ownFunds.value())
        ? null
        : ownFunds.dividedBy(scr);
  }
}
