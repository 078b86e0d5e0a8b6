package dev.riskload.report;

import dev.riskload.input.Words;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Results;
import java.util.List;

/** Each unit's fair value by the transform, and by the other methods that apply to it. */
final class FairValueSection {
  private FairValueSection() {}

  static Section of(Results results) {
    return Section.of(
            "fair-values",
            "Fair values",
            "Each unit is valued on its own, for a quantity of 1. The risk load is the fair value"
                + " less the best estimate.")
        .add(byTransform(results))
        .add(byMethod(results));
  }

  private static List<HtmlTable> byTransform(Results results) {
    return new TableBuilder<>(Rows.transforms(results), "Unit", FairValue::unit)
        .roundedByRow()
        .text("Side", row -> Words.key(row.side()))
        .amount("Undiscounted mean", FairValue::expected)
        .amount("Best estimate", FairValue::bestEstimate)
        .amountAndError("Risk load", FairValue::riskLoad)
        .amountAndError("Fair value", FairValue::fairValue)
        .number("Duration, years", row -> Amounts.fixed(row.duration(), 2))
        .percent("Confidence level", FairValue::confidenceLevel)
        .build(
            "Fair values by the transform",
            "The confidence level is the probability of an outcome no worse than the fair value.");
  }

  private static List<HtmlTable> byMethod(Results results) {
    List<FairValue> rows =
        Rows.grouped(results.fairValues(), FairValue::unit).values().stream()
            .filter(methods -> methods.size() > 1)
            .flatMap(List::stream)
            .toList();
    return Rows.pivot(
            rows, FairValue::unit, FairValue::method, Labels::of, FairValue::fairValue, true)
        .roundedByRow()
        .build("Fair values by method", "The methods rest on different assumptions, and differ.");
  }
}
