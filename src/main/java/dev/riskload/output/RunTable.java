package dev.riskload.output;

import java.util.List;
import java.util.stream.Stream;

/** One run's rows of a table. */
public record RunTable<R>(ResultTable<R> table, String runId, List<R> rows) {
  public static final String RUN_ID = "run_id";

  public String name() {
    return table.name();
  }

  /** As they are stored: the run's identifier, and then the table's own. */
  public List<Column<R>> columns() {
    return Stream.concat(
            new ResultTable<R>(name()).text(RUN_ID, row -> runId).columns().stream(),
            table.columns().stream())
        .toList();
  }
}
