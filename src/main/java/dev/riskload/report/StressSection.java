package dev.riskload.report;

import dev.riskload.report.Chart.Series;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.StressedUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The job's stress scenarios. */
final class StressSection {
  private StressSection() {}

  static Section of(Results results) {
    Section section =
        Section.of(
            "stresses",
            "Stress scenarios",
            "Each scenario uses the same random numbers as the valuation, so a change has its own"
                + " standard error, usually much smaller than that of a level.");
    Map<String, List<StressedUnit>> units = Rows.grouped(results.stresses(), StressedUnit::unit);
    List<String> leading = Rows.leading(units.keySet());
    for (String unit : leading) {
      List<StressedUnit> rows = Objects.requireNonNull(units.get(unit));
      section.add(
          Chart.bars(
                  "Effect of each scenario: " + unit,
                  "Change from the valuation",
                  rows.stream().map(StressedUnit::scenario).toList(),
                  List.of(
                      Series.of("Fair value", rows, StressedUnit::fairValueChange),
                      Series.of("Capital", rows, StressedUnit::capitalChange)))
              .sized(leading.size() == 1 ? "full" : "half"));
      section.add(
          new TableBuilder<>(rows, "Scenario", StressedUnit::scenario)
              .totals(row -> false)
              .amount("Best estimate", StressedUnit::bestEstimate)
              .amountAndError("Fair value", StressedUnit::fairValue)
              .amountAndError("Change in fair value", StressedUnit::fairValueChange)
              .amountsApart("Capital", row -> TableBuilder.amountOf(row.capital()))
              .amountsApart("Change in capital", row -> TableBuilder.amountOf(row.capitalChange()))
              .build("Under stress: " + unit, ""));
    }
    if (units.size() > 1) {
      section.add(
          Rows.pivot(
                  results.stresses(),
                  StressedUnit::unit,
                  StressedUnit::scenario,
                  scenario -> scenario,
                  StressedUnit::fairValueChange,
                  true)
              .roundedByRow()
              .build("Change in fair value, by unit and scenario", ""));
    }
    return section;
  }
}
