package dev.riskload.study.change;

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
import java.util.List;
import java.util.Optional;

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
    return new ChangeStudy(
        new Partition(job.name(), job.valuationDate()),
        Optional.ofNullable(since),
        Optional.empty(),
        List.of());
  }

  @Override
  public List<ResultTable<?>> tables() {
    return List.of(ChangeStep.TABLE);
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
    var study =
        new ChangeStudy(
            partition,
            since,
            since.isPresent() ? stored.opening(since.get()) : Optional.empty(),
            stored.past());
    stored.warnOfRestatement();
    return study;
  }

  @Override
  public void value(Valuation valuation, Results earlier, Findings found) {
    try {
      opening
          .map(then -> ChangeAnalysis.run(then, valuation, partition.date()))
          .orElse(List.of())
          .forEach(step -> found.add(ChangeStep.TABLE, step));
    } catch (InputException | IllegalArgumentException unpriceable) {
      // A stage mixes two sound jobs into one that need not be, and that must not cost the run.
      found.warn(
          "%sBoth valuations stand, but a stage between them, with the earlier pricings, cannot be valued: %s",
          NO_CHANGE, String.valueOf(unpriceable.getMessage()));
    }
  }

  @Override
  public String summary(Results results) {
    List<ChangeStep> steps = results.headlineRows(ChangeStep.TABLE, ChangeStep::unit);
    return steps.isEmpty()
        ? ""
        : TableLayout.forTerminal(ChangeStep.TABLE, steps)
            .show("step")
            .show("unit")
            .show("best_estimate")
            .showWithError("fair_value")
            .showWithError("capital")
            .terminal("Change since " + steps.get(0).since(), results.format());
  }

  @Override
  public List<Section> sections(Results results) {
    List<PastValuation> timeline = HistorySection.timeline(partition.date(), results, history);
    return List.of(
        ChangeSection.of(partition.date(), results.rows(ChangeStep.TABLE), timeline),
        HistorySection.of(partition.date(), timeline));
  }
}
