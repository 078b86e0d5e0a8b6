package dev.riskload.store;

import dev.riskload.job.Job;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Run;
import dev.riskload.valuation.ScenarioExport;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A stored run's tables against those of its repeat, bit for bit.
 *
 * @param same the number of rows in each table that agrees
 * @param differences a sentence for each table that does not
 * @param skipped the stored tables that the repeat does not make
 */
public record Comparison(Map<String, Long> same, List<String> differences, List<String> skipped) {
  /** A later release may add tables, columns and rows, so only what was stored is compared. */
  public static Comparison of(
      StoredRun stored, Job job, Results results, Optional<ScenarioExport> export, Run repeat)
      throws IOException {
    boolean sameRelease = stored.productVersion().equals(repeat.productVersion());
    List<String> listed = RunsTable.tables(stored.record());
    List<String> present = stored.tables();
    var comparison =
        new Comparison(new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>(present));
    listed.stream()
        .filter(name -> !present.contains(name))
        .forEach(name -> comparison.differences.add(name + ": the stored table is missing."));
    for (ResultTable<?> table : Schema.tables(job, results, repeat)) {
      if (comparison.skipped.remove(table.name()) && !table.name().equals(Layout.RUNS)) {
        comparison.add(stored, table, sameRelease);
      }
    }
    if (export.isPresent() && comparison.skipped.remove(Layout.SCENARIOS)) {
      StoredTable scenarios = stored.table(Layout.SCENARIOS);
      if (ScenarioFiles.matches(scenarios, export.get(), stored.id())) {
        comparison.same.put(Layout.SCENARIOS, scenarios.count());
      } else {
        comparison.differences.add(Layout.SCENARIOS + ": the rows differ.");
      }
    }
    return comparison;
  }

  private <R> void add(StoredRun run, ResultTable<R> repeated, boolean sameRelease)
      throws IOException {
    try {
      StoredTable table = run.table(repeated.name());
      List<StoredRow> rows = table.rows();
      new TableComparison<>(repeated, table.columns())
          .difference(run.id(), rows, sameRelease)
          .ifPresentOrElse(
              difference -> differences.add(repeated.name() + ": " + difference),
              () -> same.put(repeated.name(), (long) rows.size()));
    } catch (ParquetRows.Damaged e) {
      differences.add(repeated.name() + ": " + e.getMessage());
    }
  }
}
