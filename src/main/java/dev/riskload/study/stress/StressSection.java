package dev.riskload.study.stress;

import dev.riskload.output.report.Chart;
import dev.riskload.output.report.Chart.Series;
import dev.riskload.output.report.Groups;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The job's stress scenarios. */
final class StressSection {
  private StressSection() {}

  static Section of(List<StressedUnit> all) {
    Section section =
        Section.of(
            "stresses",
            "Stress scenarios",
            "Each scenario uses the same random numbers as the valuation, so a change has its own"
                + " standard error, usually much smaller than that of a level.");
    Map<String, List<StressedUnit>> units = Groups.grouped(all, StressedUnit::unit);
    List<String> leading = Groups.leading(units.keySet());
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
          TableLayout.forReport(StressedUnit.TABLE, rows)
              .totals(row -> false)
              .show("scenario")
              .show("best_estimate")
              .showWithError("fair_value")
              .showWithError("fair_value_change", "Change in fair value")
              .showApart("capital", "Capital")
              .showApart("capital_change", "Change in capital")
              .html("Under stress: " + unit, ""));
    }
    if (units.size() > 1) {
      section.add(
          Groups.pivot(
                  all,
                  "Unit",
                  StressedUnit::unit,
                  StressedUnit::scenario,
                  scenario -> scenario,
                  StressedUnit::fairValueChange,
                  true)
              .roundedByRow()
              .html("Change in fair value, by unit and scenario", ""));
    }
    return section;
  }
}
