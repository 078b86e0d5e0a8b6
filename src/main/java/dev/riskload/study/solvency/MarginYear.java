package dev.riskload.study.solvency;

import dev.riskload.distribution.Estimate;
import dev.riskload.output.Column;
import dev.riskload.output.ResultTable;
import java.util.List;

/**
 * One term of a cost-of-capital risk margin.
 *
 * @param time t, in years from the valuation date
 * @param weight max(taper^t, floor)
 * @param discountFactor to t + 1
 */
public record MarginYear(
    String unit, int time, Estimate scr, double weight, double discountFactor, Estimate cost) {
  public static final ResultTable<MarginYear> TABLE =
      new ResultTable<MarginYear>("risk_margin")
          .text("unit", MarginYear::unit)
          .label("t", Column.Type.INT, MarginYear::time)
          .estimate("scr", MarginYear::scr)
          .number("weight", MarginYear::weight)
          .number("discount_factor", MarginYear::discountFactor)
          .estimate("cost", MarginYear::cost);

  static Estimate sum(List<MarginYear> terms) {
    return Estimate.sum(terms.stream().map(MarginYear::cost));
  }
}
