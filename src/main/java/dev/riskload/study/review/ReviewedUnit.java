package dev.riskload.study.review;

import dev.riskload.distribution.Estimate;
import dev.riskload.output.Column;
import dev.riskload.output.ResultTable;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a unit adds to the total, and how its quoted price compares with the benchmark.
 *
 * @param quantity the position measured: a member's own, and 1 of any other unit
 * @param excessLambda the implied λ less the benchmark; the higher, the better the deal
 * @param rank among the units with a price, 1 being the best
 */
public record ReviewedUnit(
    String unit,
    boolean member,
    double quantity,
    @Nullable Estimate incrementalRiskLoad,
    @Nullable Estimate incrementalCapital,
    OptionalDouble price,
    @Nullable Estimate impliedLambda,
    @Nullable Estimate excessLambda,
    @Nullable Integer rank) {
  public static final ResultTable<ReviewedUnit> TABLE =
      new ResultTable<ReviewedUnit>("review")
          .in(ResultTable.Money.OF_TOTAL)
          .text("unit", ReviewedUnit::unit)
          .text("status", row -> row.member ? "member" : "candidate")
          .number("quantity", ReviewedUnit::quantity)
          .estimate("incremental_risk_load", ReviewedUnit::incrementalRiskLoad)
          .estimate("incremental_capital", ReviewedUnit::incrementalCapital)
          .number("price", row -> row.price.orElse(Double.NaN))
          .estimate("implied_lambda", ReviewedUnit::impliedLambda)
          .estimate("excess_lambda", ReviewedUnit::excessLambda)
          .with(
              new Column<>("rank", Column.Type.INT, Column.Role.DERIVED, ReviewedUnit::rank, null));
}
