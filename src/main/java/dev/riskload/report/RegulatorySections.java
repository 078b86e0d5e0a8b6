package dev.riskload.report;

import dev.riskload.distribution.Estimate;
import dev.riskload.input.Words;
import dev.riskload.job.Job;
import dev.riskload.job.SolvencyRule;
import dev.riskload.report.Chart.Series;
import dev.riskload.valuation.MarginYear;
import dev.riskload.valuation.ReserveRisk;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.RiskAdjustment;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The figures for IFRS 17 and for Solvency II. */
final class RegulatorySections {
  private RegulatorySections() {}

  static Section ifrs17(Job job, Results results) {
    OptionalDouble level = job.studies().ifrs17Level();
    Section section =
        Section.of(
            "ifrs17",
            "IFRS 17",
            "The risk adjustment is "
                + (level.isPresent()
                    ? "VaR at " + Labels.level(level.getAsDouble()) + " less the best estimate"
                    : "the transform's risk load")
                + ", for the whole position and signed as a loss. Its confidence level is the probability that the best estimate and the adjustment together suffice. Standalone adjustments are added up; diversified ones are shares of the total's own.");
    Rows.grouped(results.riskAdjustments(), RiskAdjustment::basis)
        .forEach(
            (basis, rows) ->
                section.add(
                    new TableBuilder<>(rows, "Unit", RiskAdjustment::unit)
                        .amount("Best estimate", RiskAdjustment::bestEstimate)
                        .amountAndError("Risk adjustment", RiskAdjustment::amount)
                        .percent(
                            "Of the best estimate", row -> share(row.amount(), row.bestEstimate()))
                        .percent("Confidence level", RiskAdjustment::confidenceLevel)
                        .build("Risk adjustment, " + basis, "")));
    return section;
  }

  static Section solvency2(Job job, Results results) {
    Section section =
        Section.of(
                "solvency2",
                "Solvency II",
                "The SCR for reserve risk is a quantile of the next year's payment and closing best"
                    + " estimate, discounted, less the opening best estimate. The risk margin is the"
                    + " cost of holding each future year's SCR."
                    + job.studies().solvency().map(RegulatorySections::settings).orElse(""))
            .add(
                new TableBuilder<>(results.reserveRisks(), "Unit", ReserveRisk::unit)
                    .amount("Best estimate", row -> Estimate.exact(row.bestEstimate()))
                    .amountAndError("One-year standard deviation", ReserveRisk::oneYearDeviation)
                    .amountAndError("SCR", ReserveRisk::scr)
                    .percent(
                        "SCR over best estimate",
                        row -> share(row.scr(), Estimate.exact(row.bestEstimate())))
                    .amountAndError("Risk margin", ReserveRisk::riskMargin)
                    .build("One-year reserve risk and risk margin", ""));
    Map<String, List<MarginYear>> units = Rows.grouped(results.marginYears(), MarginYear::unit);
    for (String unit : Rows.leading(units.keySet())) {
      List<MarginYear> years = Objects.requireNonNull(units.get(unit));
      section.add(
          Chart.curves(
              "stacked",
              "Projected SCR: " + unit,
              "Years from the valuation date",
              "SCR",
              years.stream().map(MarginYear::time).toList(),
              List.of(Series.of("SCR", years, MarginYear::scr))));
      section.add(
          new TableBuilder<>(years, "Time t, years", row -> String.valueOf(row.time()))
              .amountAndError("SCR(t)", MarginYear::scr)
              .number("Weight", row -> Amounts.fixed(row.weight(), 4))
              .number("Discount factor to t + 1", row -> Amounts.fixed(row.discountFactor(), 4))
              .amountAndError("Cost of capital", MarginYear::cost)
              .build("Terms of the risk margin: " + unit, "The costs sum to the risk margin."));
    }
    return section;
  }

  private static String settings(SolvencyRule rule) {
    return " The quantile is at "
        + Labels.level(rule.level())
        + ", the cost of capital is "
        + Labels.level(rule.costOfCapital())
        + (rule.taper() == 1
            ? ""
            : ", and year t has the weight max("
                + Words.number(rule.taper())
                + "^t, "
                + Words.number(rule.floor())
                + ")")
        + ".";
  }

  private static @Nullable Estimate share(Estimate part, Estimate whole) {
    return whole.value() > 0 ? part.dividedBy(whole) : null;
  }
}
