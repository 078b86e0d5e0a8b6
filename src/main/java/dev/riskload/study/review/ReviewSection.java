package dev.riskload.study.review;

import dev.riskload.output.report.AmountFormat;
import dev.riskload.output.report.Rounding;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.valuation.Results;
import java.util.List;

/** What each unit adds to the total, and how its price compares with the benchmark. */
final class ReviewSection {
  private ReviewSection() {}

  static Section of(Results results) {
    List<ReviewedUnit> priced = results.rows(ReviewedUnit.TABLE, row -> row.price().isPresent());
    return Section.of("review", "Review", "")
        .add(
            TableLayout.forReport(ReviewedUnit.TABLE, results.rows(ReviewedUnit.TABLE))
                .roundedByRow()
                .show("unit")
                .show("status")
                .number("Quantity", row -> Rounding.plain(row.quantity()))
                .showWithError("incremental_risk_load", "Added risk load")
                .showWithError("incremental_capital", "Added capital")
                .html(
                    "What each unit adds",
                    "The total with the position, less the total without it."))
        .add(
            TableLayout.forReport(ReviewedUnit.TABLE, priced)
                .roundedByRow()
                .show("unit")
                .number("Price", row -> Rounding.plain(row.price().orElseThrow()))
                .showWithError("implied_lambda", "Implied λ")
                .showWithError("excess_lambda", "Over the benchmark")
                .show("rank")
                .html("Quoted prices", "Higher is better: a richer premium, or a cheaper asset."));
  }

  static String summary(Results results) {
    return TableLayout.forTerminal(ReviewedUnit.TABLE, results.rows(ReviewedUnit.TABLE))
        .text("unit", row -> row.unit() + (row.member() ? "" : " (not held)"))
        .showWithError("incremental_risk_load", "added risk load")
        .showWithError("incremental_capital", "added capital")
        .show("price")
        .number("implied lambda", row -> AmountFormat.fixed(row.impliedLambda(), 3))
        .number("over benchmark", row -> AmountFormat.fixed(row.excessLambda(), 3))
        .show("rank")
        .terminal("Review (the total with each unit, less the total without it)", results.format());
  }
}
