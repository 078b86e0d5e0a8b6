package dev.riskload.study.stress;

import dev.riskload.basis.Loader;
import dev.riskload.job.Key;
import dev.riskload.job.Setting;
import dev.riskload.output.ResultTable;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.valuation.Findings;
import dev.riskload.valuation.KeyFigures;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Study;
import dev.riskload.valuation.Valuation;
import java.util.List;
import java.util.Map;

/** Values a job again under each of its stresses, on the same random numbers. */
public final class Stresses implements Study {
  private static final int MAX_STRESSES = 100;
  private static final Key<Setting> KEY = Key.holding("stresses", Key.Form.NAMED, Stress.KEYS);
  public static final Kind KIND = new Kind(KEY, Stresses::new);

  private final List<Stress> stresses;

  private Stresses(Loader.Loaded base) {
    Map<String, Setting> entries = base.job().entriesOf(KEY);
    if (entries.size() > MAX_STRESSES) {
      throw base.job()
          .error(KEY, "has more than %s entries. Split them among several jobs.", MAX_STRESSES);
    }
    stresses =
        entries.entrySet().stream()
            .map(entry -> Stress.read(entry.getKey(), entry.getValue(), base))
            .toList();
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
      boolean moved = false;
      Map<String, KeyFigures> before = valuation.figures();
      for (var unit :
          valuation
              .again(stress.pricedAs(valuation), "Stress " + stress.name())
              .figures()
              .entrySet()) {
        KeyFigures now = unit.getValue();
        KeyFigures change =
            now.minus(before.getOrDefault(unit.getKey(), KeyFigures.absent(unit.getKey())));
        found.add(
            StressedUnit.TABLE,
            new StressedUnit(
                stress.name(),
                unit.getKey(),
                now.bestEstimate(),
                now.fairValue(),
                change.fairValue(),
                now.capital(),
                change.capital()));
        moved |=
            change.fairValue().value() != 0
                || (change.capital() != null && change.capital().value() != 0);
      }
      if (!moved) {
        found.warn(
            "stress %s: it changes no figure. A stress acts on each unit's first distortion, and not on Venter's measures.",
            stress.name());
      }
    }
  }

  @Override
  public String summary(Results results) {
    return TableLayout.forTerminal(
            StressedUnit.TABLE, results.headlineRows(StressedUnit.TABLE, StressedUnit::unit))
        .show("scenario", "stress")
        .show("unit")
        .show("fair_value")
        .showWithError("fair_value_change", "change")
        .showWithError("capital_change", "change in capital")
        .terminal("Stresses", results.format());
  }

  @Override
  public List<Section> sections(Results results) {
    return List.of(StressSection.of(results.rows(StressedUnit.TABLE)));
  }
}
