package dev.riskload.valuation.capital;

import dev.riskload.book.Position;
import dev.riskload.distribution.Estimate;
import dev.riskload.output.ResultTable;
import dev.riskload.valuation.Results;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One position's part of the total under one method. Amounts are for the whole position, in the
 * total's currency, and signed as losses. A figure is null where the method does not define it.
 *
 * @param standalone the position's fair value on its own
 * @param roe the margin over the capital, both for the whole run-off
 * @param tailValue its mean over the total's tail: its co-TVaR
 * @param capitalBy how the capital was shared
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
    @Nullable Estimate tailValue,
    String capitalBy) {
  /** Fair values by the natural allocation, and capital by co-TVaR: every total has both. */
  public static final String HEADLINE = "headline";

  public static final String NATURAL = "natural";
  public static final String CO_TVAR = "co_tvar";
  public static final String PERCENTILE_LAYER = "percentile_layer";
  public static final String COVARIANCE = "covariance";

  public static final ResultTable<Allocation> TABLE =
      new ResultTable<Allocation>("allocation")
          .in(ResultTable.Money.OF_TOTAL)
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
          .estimate("diversification_benefit", Allocation::diversificationBenefit)
          .text("capital_by", row -> row.capital == null ? null : row.capitalBy);

  /** The same for the parts of the members. It is for later studies, and is not stored. */
  static final ResultTable<Allocation> OF_PARTS = new ResultTable<>("allocation to parts");

  public static List<Allocation> by(String method, Results results) {
    return results.rows(TABLE, row -> row.method.equals(method));
  }

  /** One for each part of the total's {@link Holdings}, in their order. */
  public static List<Allocation> ofParts(String method, Results results) {
    return results.rows(OF_PARTS, row -> row.method.equals(method));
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
