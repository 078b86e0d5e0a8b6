package dev.riskload.report;

import dev.riskload.valuation.Results;
import dev.riskload.valuation.ReviewedUnit;
import java.util.List;
import java.util.Objects;

/** What each unit adds to the total, and how its price compares with the benchmark. */
final class ReviewSection {
  private ReviewSection() {}

  static Section of(Results results) {
    List<ReviewedUnit> priced =
        results.review().stream().filter(row -> row.price().isPresent()).toList();
    return Section.of("review", "Review", "")
        .add(
            new TableBuilder<>(results.review(), "Unit", ReviewedUnit::unit)
                .roundedByRow()
                .text("Status", row -> row.member() ? "member" : "candidate")
                .number("Quantity", row -> Rounding.plain(row.quantity()))
                .amountAndError("Added risk load", ReviewedUnit::incrementalRiskLoad)
                .amountAndError("Added capital", ReviewedUnit::incrementalCapital)
                .build(
                    "What each unit adds",
                    "The total with the position, less the total without it."))
        .add(
            new TableBuilder<>(priced, "Unit", ReviewedUnit::unit)
                .roundedByRow()
                .number("Price", row -> Rounding.plain(row.price().orElseThrow()))
                .amountAndError("Implied λ", ReviewedUnit::impliedLambda)
                .amountAndError("Over the benchmark", ReviewedUnit::excessLambda)
                .number("Rank", row -> Objects.toString(row.rank(), ""))
                .build("Quoted prices", "Higher is better: a richer premium, or a cheaper asset."));
  }
}
