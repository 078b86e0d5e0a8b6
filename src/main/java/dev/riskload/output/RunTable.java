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
    var id = new Column<R>(RUN_ID, Column.Type.TEXT, Column.Role.LABEL, row -> runId, null);
    return Stream.concat(Stream.of(id), table.columns().stream()).toList();
  }
}
