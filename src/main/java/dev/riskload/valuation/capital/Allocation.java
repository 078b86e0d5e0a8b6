package dev.riskload.valuation.capital;

import dev.riskload.book.Position;
import dev.riskload.distribution.Estimate;
import dev.riskload.output.ResultTable;
import dev.riskload.valuation.Results;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One member's part of the total under one method. Amounts are for the whole position, and signed
 * as losses. A figure is null where the method does not define it.
 *
 * @param standalone the position's fair value on its own
 * @param roe the margin over the capital, both for the whole run-off
 * @param tailValue the member's mean over the total's tail: its co-TVaR
 */
public record Allocation(
    Position position,
    String method,
    Estimate bestEstimate,
    Estimate fairValue,
    Estimate standalone,
    @Nullable Estimate defaultValue,
    @Nullable Estimate capital,
    @Nullable Estimate roe,
    @Nullable Estimate tailValue) {

  public static final String NATURAL = "natural";
  public static final String CO_TVAR = "co_tvar";
  public static final String PERCENTILE_LAYER = "percentile_layer";
  public static final String COVARIANCE = "covariance";

  public static final ResultTable<Allocation> TABLE =
      new ResultTable<Allocation>("allocation")
          .text("unit", Allocation::unit)
          .text("method", Allocation::method)
          .number("quantity", row -> row.position.quantity())
          .estimate("best_estimate", Allocation::bestEstimate)
          .main("fair_value", Allocation::fairValue)
          .estimate("risk_load", Allocation::riskLoad)
          .estimate("default_value", Allocation::defaultValue)
          .estimate("capital", Allocation::capital)
          .share("roe", Allocation::roe)
          .estimate("tail_value", Allocation::tailValue)
          .estimate("diversification_benefit", Allocation::diversificationBenefit);

  public static List<Allocation> by(String method, Results results) {
    return results.rows(TABLE, row -> row.method.equals(method));
  }

  public String unit() {
    return position.unit();
  }

  public Estimate riskLoad() {
    return fairValue.minus(bestEstimate);
  }

  public Estimate diversificationBenefit() {
    return standalone.minus(fairValue);
  }
}
