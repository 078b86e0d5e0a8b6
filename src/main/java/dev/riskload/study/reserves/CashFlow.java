package dev.riskload.study.reserves;

import dev.riskload.distribution.Estimate;
import dev.riskload.output.Column;
import dev.riskload.output.ResultTable;

/**
 * What a risk is expected to pay in one future period.
 *
 * @param time the period's middle, in years from the valuation date
 */
public record CashFlow(String unit, double time, Estimate payment, double discountFactor) {
  public static final ResultTable<CashFlow> TABLE =
      new ResultTable<CashFlow>("cash_flows")
          .text("unit", CashFlow::unit)
          .number("time", Column.Role.LABEL, null, CashFlow::time)
          .estimate("payment", CashFlow::payment)
          .number("discount_factor", CashFlow::discountFactor)
          .estimate("present_value", row -> row.payment.times(row.discountFactor));
}
