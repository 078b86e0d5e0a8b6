package dev.riskload.study.stress;

import dev.riskload.basis.Loader;
import dev.riskload.distribution.Estimate;
import dev.riskload.job.Key;
import dev.riskload.job.Setting;
import dev.riskload.output.ResultTable;
import dev.riskload.output.report.Chart;
import dev.riskload.output.report.Chart.Series;
import dev.riskload.output.report.Groups;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.valuation.Findings;
import dev.riskload.valuation.KeyFigures;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Snapshot;
import dev.riskload.valuation.Study;
import dev.riskload.valuation.Valuation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Values a job again under each of its stresses, on the same random numbers. */
public final class Stresses implements Study {
  private static final int MAX_STRESSES = 100;
  private static final Key<Setting> KEY = Key.holding("stresses", Key.Form.NAMED, Stress.KEYS);
  public static final Kind KIND = new Kind(KEY, Stresses::new);

  /** By the name of each stress. It is for later studies, and is not stored. */
  public static final ResultTable<Map.Entry<String, Snapshot>> SNAPSHOTS =
      new ResultTable<>("stressed snapshots");

  private final List<Stress> stresses = new ArrayList<>();

  private Stresses(Loader.Loaded base) {
    Map<String, Setting> entries = base.job().entriesOf(KEY);
    if (entries.size() > MAX_STRESSES) {
      throw base.job()
          .error(KEY, "has more than %s entries. Split them among several jobs.", MAX_STRESSES);
    }
    entries.forEach((name, section) -> stresses.add(Stress.read(name, section, base)));
  }

  @Override
  public List<ResultTable<?>> tables() {
    return List.of(StressedUnit.TABLE);
  }

  @Override
  public List<String> description() {
    return stresses.stream().map(stress -> "the stress " + stress.name()).toList();
  }

  @Override
  public boolean revalues() {
    return true;
  }

  @Override
  public void value(Valuation valuation, Results earlier, Findings found) {
    for (Stress stress : stresses) {
      String name = stress.name();
      boolean moved = false;
      Map<String, KeyFigures> before = valuation.figures();
      Valuation stressed = valuation.again(stress.pricedAs(valuation), "Stress " + name);
      found.add(SNAPSHOTS, Map.entry(name, Snapshot.of(stressed)));
      for (var entry : stressed.figures().entrySet()) {
        String unit = entry.getKey();
        KeyFigures now = entry.getValue();
        KeyFigures change = now.minus(before.getOrDefault(unit, KeyFigures.absent(unit)));
        Estimate best = now.bestEstimate();
        Estimate value = change.fairValue();
        Estimate capital = change.capital();
        var row =
            new StressedUnit(name, unit, best, now.fairValue(), value, now.capital(), capital);
        found.add(StressedUnit.TABLE, row);
        moved |= value.value() != 0 || (capital != null && capital.value() != 0);
      }
      if (!moved) {
        found.warn(
            "stress %s: it changes no figure. A stress acts on each unit's first distortion, and not on Venter's measures.",
            name);
      }
    }
  }

  @Override
  public String summary(Results results) {
    List<StressedUnit> rows = results.headlineRows(StressedUnit.TABLE, StressedUnit::unit);
    return TableLayout.forTerminal(StressedUnit.TABLE, rows)
        .show("scenario", "stress")
        .text("unit", row -> results.label(row.unit()))
        .show("fair_value")
        .showWithError("fair_value_change", "change")
        .showWithError("capital_change", "change in capital")
        .terminal("Stresses (capital required, to ultimate)", results.format());
  }

  @Override
  public List<Section> sections(Results results) {
    String introduction =
        "Each scenario uses the same random numbers as the valuation, so a change has its own"
            + " standard error, usually much smaller than that of a level. Capital is what is required to ultimate.";
    Section section = Section.of("stresses", "Stress scenarios", introduction);
    List<StressedUnit> all = results.rows(StressedUnit.TABLE);
    List<String> units = all.stream().map(StressedUnit::unit).distinct().toList();
    List<String> leading = Groups.leading(units);
    for (String unit : leading) {
      List<StressedUnit> rows = results.rows(StressedUnit.TABLE, row -> row.unit().equals(unit));
      List<String> names = rows.stream().map(StressedUnit::scenario).toList();
      Series value = Series.of("Fair value", rows, StressedUnit::fairValueChange);
      Series capital = Series.of("Capital", rows, StressedUnit::capitalChange);
      String title = "Effect of each scenario: " + results.label(unit);
      Chart chart = Chart.bars(title, "Change from the valuation", names, List.of(value, capital));
      section.add(chart.sized(leading.size() == 1 ? "full" : "half"));
      section.add(
          TableLayout.forReport(StressedUnit.TABLE, rows)
              .totals(row -> false)
              .show("scenario")
              .show("best_estimate")
              .showWithError("fair_value")
              .showWithError("fair_value_change", "Change in fair value")
              .showApart("capital", "Capital")
              .showApart("capital_change", "Change in capital")
              .html("Under stress: " + results.label(unit), ""));
    }
    if (units.size() > 1) {
      section.add(
          Groups.pivot(
                  all,
                  "Unit",
                  row -> results.label(row.unit()),
                  StressedUnit::scenario,
                  scenario -> scenario,
                  StressedUnit::fairValueChange,
                  true)
              .roundedByRow()
              .html("Change in fair value, by unit and scenario", ""));
    }
    return List.of(section);
  }
}
