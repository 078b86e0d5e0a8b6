package dev.riskload.study.solvency;

import dev.riskload.input.Words;
import dev.riskload.output.report.AmountFormat;
import dev.riskload.output.report.Chart;
import dev.riskload.output.report.Groups;
import dev.riskload.output.report.Labels;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.valuation.Results;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The figures for Solvency II. */
final class SolvencySection {
  private SolvencySection() {}

  static String summary(SolvencyRule rule, Results results) {
    return TableLayout.forTerminal(
                OneYearRisk.TABLE, results.rows(OneYearRisk.TABLE, row -> !row.whole()))
            .text("unit", row -> results.label(row.unit()))
            .show("best_estimate")
            .show("one_year_sd", "one-year sd")
            .showWithError("scr", "SCR")
            .showWithError("risk_margin")
            .convertedBy(row -> results.currencies().rateOf(row.unit()))
            .abridged("Solvency II reserve risk, one year, before covers", results.format())
        + (rule.whole() ? WholePortfolioSection.summary(results) : "");
  }

  static Section of(SolvencyRule rule, Results results) {
    String weights =
        Words.format(", and year t has the weight max(%s^t, %s)", rule.taper(), rule.floor());
    String introduction =
        Words.format(
            "The SCR is the capital required over one year: a quantile of the year's payments and closing values, discounted, less their mean. The risk margin is the cost of holding each future year's SCR. The quantile is at %s, the cost of capital is %s%s.",
            Labels.level(rule.level()),
            Labels.level(rule.costOfCapital()),
            rule.taper() == 1 ? "" : weights);
    Section section =
        Section.of(
            "solvency2",
            "Solvency II",
            introduction
                + " "
                + (rule.whole()
                    ? WholePortfolioSection.OMISSIONS
                    : "It is for reserves alone, before covers."));
    if (rule.whole()) {
      WholePortfolioSection.addTo(section, results);
    }
    section.add(
        TableLayout.forReport(
                OneYearRisk.TABLE, results.rows(OneYearRisk.TABLE, row -> !row.whole()))
            .text("Unit", row -> results.label(row.unit()))
            .show("best_estimate")
            .showWithError("one_year_sd", "One-year standard deviation")
            .showWithError("scr", "SCR")
            .percent(
                "SCR over best estimate",
                row ->
                    row.bestEstimate().value() > 0 ? row.scr().dividedBy(row.bestEstimate()) : null)
            .showWithError("risk_margin")
            .html("One-year reserve risk and risk margin", "Before covers."));
    Map<String, List<MarginYear>> units =
        Groups.grouped(results.rows(MarginYear.TABLE), MarginYear::unit);
    for (String unit : Groups.leading(units.keySet())) {
      List<MarginYear> years = Objects.requireNonNull(units.get(unit));
      List<Integer> times = years.stream().map(MarginYear::time).toList();
      var scr = List.of(Chart.Series.of("SCR", years, MarginYear::scr));
      String axis = "Years from the valuation date";
      section.add(Chart.curves("stacked", "Projected SCR: " + unit, axis, "SCR", times, scr));
      section.add(
          TableLayout.forReport(MarginYear.TABLE, years)
              .show("t", "Time t, years")
              .showWithError("scr", "SCR(t)")
              .number("Weight", row -> AmountFormat.fixed(row.weight(), 4))
              .number(
                  "Discount factor to t + 1", row -> AmountFormat.fixed(row.discountFactor(), 4))
              .showWithError("cost", "Cost of capital")
              .html(
                  "Terms of the risk margin: " + unit,
                  "The costs sum to the risk margin."
                      + (rule.whole() ? " SCR(t) leaves out market risk." : "")));
    }
    return section;
  }
}
