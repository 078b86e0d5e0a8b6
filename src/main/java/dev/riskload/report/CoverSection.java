package dev.riskload.report;

import dev.riskload.contract.Combination;
import dev.riskload.distribution.Estimate;
import dev.riskload.valuation.Figure;
import dev.riskload.valuation.Results;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What each cover does for its buyer. */
final class CoverSection {
  private CoverSection() {}

  static Section of(Results results) {
    List<String> covers =
        results.parameters().stream()
            .filter(figure -> figure.name().equals("capital_saved"))
            .map(Figure::unit)
            .toList();
    Function<String, Function<String, @Nullable Estimate>> figure =
        name -> cover -> results.parameter(cover, name).orElse(null);
    return Section.of(
            "covers", "Covers", "Each cover is set against its own subject, not the total.")
        .add(
            new TableBuilder<>(covers, "Cover", cover -> cover)
                .roundedByRow()
                .amountAndError("Gross", figure.apply("gross_fair_value"))
                .amountAndError("Ceded", cover -> results.transform(cover).fairValue())
                .amountAndError(
                    "Net", cover -> results.transform(cover + "." + Combination.NET).fairValue())
                .build("Fair value, gross to net", ""))
        .add(
            new TableBuilder<>(covers, "Cover", cover -> cover)
                .roundedByRow()
                .amountAndError("Gross", figure.apply("gross_capital"))
                .amountAndError("Net", figure.apply("net_capital"))
                .amountAndError("Saved", figure.apply("capital_saved"))
                .build("Capital, gross to net", ""));
  }
}
