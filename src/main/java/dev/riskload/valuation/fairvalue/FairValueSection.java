package dev.riskload.valuation.fairvalue;

import dev.riskload.output.report.AmountFormat;
import dev.riskload.output.report.Groups;
import dev.riskload.output.report.HtmlTable;
import dev.riskload.output.report.Labels;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.pricing.Family;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Results;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** Each unit's fair value by the transform, and by the other methods that apply to it. */
final class FairValueSection {
  private FairValueSection() {}

  static Section of(Results results) {
    String introduction =
        "Each unit is valued on its own, for a quantity of 1. The risk load is the fair value"
            + " less the best estimate.";
    List<HtmlTable> methods =
        byMethod(results, "Unit", Labels::of, true)
            .roundedByRow()
            .html(
                "Fair values by method", "The methods rest on different assumptions, and differ.");
    return Section.of("fair-values", "Fair values", introduction)
        .add(byTransform(results))
        .add(methods);
  }

  private static List<HtmlTable> byTransform(Results results) {
    return TableLayout.forReport(FairValue.TABLE, results.transforms())
        .roundedByRow()
        .text("Unit", row -> results.label(row.unit()))
        .show("side")
        .show("expected", "Undiscounted mean")
        .show("best_estimate")
        .showWithError("risk_load")
        .showWithError("fair_value")
        .number("Duration, years", row -> AmountFormat.fixed(row.duration(), 2))
        .show("confidence_level")
        .html(
            "Fair values by the transform",
            "The confidence level is the probability of an outcome no worse than the fair value.");
  }

  /** For the units that have more than one. */
  private static TableLayout<List<FairValue>> byMethod(
      Results results, String heading, UnaryOperator<String> label, boolean withErrors) {
    List<FairValue> rows =
        Groups.grouped(results.rows(FairValue.TABLE), FairValue::unit).values().stream()
            .filter(methods -> methods.size() > 1)
            .flatMap(List::stream)
            .toList();
    return Groups.pivot(
        rows,
        heading,
        row -> results.label(row.unit()),
        FairValue::method,
        label,
        FairValue::fairValue,
        withErrors);
  }

  static String summary(Results results) {
    AmountFormat format = results.format();
    List<String> topDown = results.unitsWith("gross_premium", "lifetime_capital");
    return TableLayout.forTerminal(FairValue.TABLE, results.transforms())
            .convertedBy(FairValue::exchangeRate)
            .text("unit", row -> results.label(row.unit()))
            .show("side")
            .show("best_estimate")
            .showWithError("fair_value")
            .show("risk_load")
            .text("distortion", FairValueSection::distortion)
            .number("lambda", row -> AmountFormat.fixed(row.lambda(), 3))
            .number(
                "parameter",
                row -> row.lambda().isPresent() ? "" : AmountFormat.fixed(row.parameter(), 4))
            .number("duration", row -> AmountFormat.fixed(row.duration(), 2))
            .show("confidence_level", "confidence")
            .abridged(
                "Fair values by the transform (s.e. is the standard error of the simulation)",
                format)
        + byMethod(results, "unit", method -> method, false)
            .convertedBy(rows -> rows.get(0).exchangeRate())
            .abridged("Fair values by method", format)
        + new TableLayout<>(results.unitsWith("funding_cost"), "unit", results::label)
            .convertedBy(results.currencies()::rateOf)
            .amountAndError("funding cost", results.parameter("funding_cost"))
            .amountAndError("sd of net result", results.parameter("net_result_sd"))
            .amountAndError("premium", unit -> results.transform(unit).fairValue())
            .abridged("Hedges (the net result is at expiry)", format)
        + new TableLayout<>(topDown, "unit", results::label)
            .convertedBy(results.currencies()::rateOf)
            .amount(
                "pure premium",
                unit -> results.fairValue(unit, FairValue.TOP_DOWN).orElseThrow().fairValue())
            .amount("with expenses", results.parameter("gross_premium"))
            .amount("lifetime capital", results.parameter("lifetime_capital"))
            .percent("return", results.parameter("top_down_roe"))
            .percent("return on quote", results.parameter("quoted_roe"))
            .abridged("Top-down premiums", format);
  }

  /** Blank for the usual one. */
  private static String distortion(FairValue row) {
    String name = Objects.toString(row.distortion(), "");
    return name.equals(Family.WANG.name()) ? "" : name;
  }
}
