package dev.riskload.study.change;

import dev.riskload.basis.Basis;
import dev.riskload.basis.Loader;
import dev.riskload.input.InputException;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Setting;
import dev.riskload.job.Specification;
import dev.riskload.output.ResultTable;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.output.store.Partition;
import dev.riskload.valuation.Archive;
import dev.riskload.valuation.Findings;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Study;
import dev.riskload.valuation.Valuation;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A valuation beside the job's earlier ones: their history, and an analysis of change if one is
 * asked for.
 *
 * @param since {@code previous} or a date, if an analysis is asked for
 * @param opening where the analysis starts, if there is such a valuation to be had
 */
public record ChangeStudy(
    Partition partition,
    Optional<Setting> since,
    Optional<EarlierValuation> opening,
    List<PastValuation> history)
    implements Study {
  static final String NO_CHANGE = "there is no analysis of change. ";
  static final String PREVIOUS = "previous";
  private static final Key<Setting> SINCE = Key.any("since").orElse(PREVIOUS);
  private static final Key<Setting> KEY = Key.section("change", SINCE);
  public static final Kind KIND = new Kind(KEY, ChangeStudy::read);

  private static Study read(Loader.Loaded loaded) {
    Specification job = loaded.assumptions().terms();
    Setting since = loaded.job().find(KEY).map(section -> section.get(SINCE)).orElse(null);
    if (since != null
        && !since.is(PREVIOUS)
        && (!since.text().matches("\\d.*") || !since.date().isBefore(job.valuationDate()))) {
      throw since.error(
          "is %s. Write `previous`, or a date before %s.",
          Words.quote(since.text()), job.valuationDate());
    }
    var partition = new Partition(job.name(), job.valuationDate());
    return new ChangeStudy(partition, Optional.ofNullable(since), Optional.empty(), List.of());
  }

  @Override
  public List<ResultTable<?>> tables() {
    return List.of(ChangeStep.TABLE, DevelopmentStep.TABLE);
  }

  @Override
  public List<String> description() {
    return since.stream()
        .map(date -> "change since " + (date.is(PREVIOUS) ? "the previous valuation" : date.date()))
        .toList();
  }

  @Override
  public boolean revalues() {
    return true;
  }

  @Override
  public Study given(Archive archive) throws IOException {
    var stored = new JobHistory(archive, partition);
    if (archive.repeated().isPresent()) {
      return new ChangeStudy(
          partition, since, stored.comparedWith(archive.repeated().get()), List.of());
    }
    Optional<EarlierValuation> start =
        since.isPresent() ? stored.opening(since.get()) : Optional.empty();
    var study = new ChangeStudy(partition, since, start, stored.past());
    stored.warnOfRestatement();
    return study;
  }

  @Override
  public void value(Valuation valuation, Results earlier, Findings found) {
    try {
      if (opening.isPresent()) {
        found.addAll(
            ChangeStep.TABLE, ChangeAnalysis.run(opening.get(), valuation, partition.date()));
        warnOfRestated(opening.get().basis(), valuation.basis(), found);
        Development.explain(opening.get(), valuation.book(), partition.date(), found);
      }
    } catch (InputException | IllegalArgumentException unpriceable) {
      // A stage mixes two sound jobs into one that need not be, and that must not cost the run.
      found.warn(
          "%sBoth valuations stand, but a stage between them, with the earlier pricings, cannot be valued: %s",
          NO_CHANGE, String.valueOf(unpriceable.getMessage()));
    }
  }

  private static void warnOfRestated(Basis then, Basis now, Findings found) {
    List<String> restated =
        now.book().units().stream()
            .filter(then.book().units()::contains)
            .filter(
                unit ->
                    !then.currencies().reporting().isEmpty()
                        && !then.currencies().of(unit).equals(now.currencies().of(unit)))
            .toList();
    if (!restated.isEmpty()) {
      found.warn(
          "the currency of %s has changed since the earlier valuation, so the opening is in the earlier one, and the later steps include the restatement.",
          restated);
    }
  }

  @Override
  public String summary(Results results) {
    List<ChangeStep> steps = results.headlineRows(ChangeStep.TABLE, ChangeStep::unit);
    return steps.isEmpty()
        ? ""
        : TableLayout.forTerminal(ChangeStep.TABLE, steps)
                .show("step")
                .text("unit", row -> results.label(row.unit()))
                .show("best_estimate")
                .showWithError("fair_value")
                .showWithError("capital", "capital required")
                .terminal("Change since " + steps.get(0).since(), results.format())
            + DevelopmentSection.summary(results);
  }

  @Override
  public List<Section> sections(Results results) {
    PastValuation now = PastValuation.of(partition.date(), results);
    NavigableMap<LocalDate, PastValuation> timeline = new TreeMap<>();
    history.forEach(past -> timeline.put(past.date(), past));
    timeline.put(now.date(), now);
    List<ChangeStep> steps = results.rows(ChangeStep.TABLE);
    var before = timeline.lowerEntry(now.date());
    Section change =
        steps.isEmpty()
            ? ChangeSection.differences(
                before == null ? null : before.getValue(), now, results::label)
            : ChangeSection.analysed(steps, results::label);
    return List.of(
        change,
        DevelopmentSection.of(results),
        HistorySection.of(now, List.copyOf(timeline.values())));
  }
}
