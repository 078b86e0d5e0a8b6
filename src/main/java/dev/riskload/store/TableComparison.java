package dev.riskload.store;

import dev.riskload.input.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Finds where a stored table departs from its repeat. Rows are matched by their text, in order. */
final class TableComparison<R> {
  private final ResultTable<R> repeated;
  private final List<Column<R>> shared;
  private final List<String> unstored;

  TableComparison(ResultTable<R> repeated, List<String> storedColumns) {
    this.repeated = repeated;
    unstored =
        repeated.columns().stream()
            .map(Column::name)
            .filter(name -> !storedColumns.contains(name))
            .toList();
    shared =
        repeated.columns().stream()
            .filter(column -> storedColumns.contains(column.name()))
            .filter(column -> !column.name().equals(StoredRow.RUN_ID))
            .toList();
  }

  /** {@code whole} says that the repeat may have no rows or columns beyond those stored. */
  Optional<String> difference(String runId, List<StoredRow> stored, boolean whole) {
    if (whole && !unstored.isEmpty()) {
      return Optional.of("the column " + unstored.get(0) + " is not stored.");
    }
    Map<Map<String, Object>, Deque<R>> unmatched = new LinkedHashMap<>();
    for (R row : repeated.rows()) {
      unmatched
          .computeIfAbsent(label(column -> value(column, row)), key -> new ArrayDeque<>())
          .add(row);
    }
    List<String> differences = new ArrayList<>();
    for (int i = 0; i < stored.size(); i++) {
      StoredRow row = stored.get(i);
      if (!row.runId().equals(runId)) {
        return Optional.of("it holds the rows of another run, " + row.runId() + ".");
      }
      Map<String, Object> label = label(column -> row.value(column.name()));
      R match = unmatched.getOrDefault(label, new ArrayDeque<>()).poll();
      String where = "row " + (i + 1) + " " + describe(label);
      if (match == null) {
        differences.add(where + " is not in the repeat.");
      } else {
        cellDifference(row, match).ifPresent(cell -> differences.add(where + ", " + cell));
      }
    }
    if (whole) {
      unmatched.forEach(
          (label, rows) ->
              rows.forEach(row -> differences.add("a row " + describe(label) + " is not stored.")));
    }
    String others =
        differences.size() > 1 ? " In all, " + differences.size() + " rows differ." : "";
    return differences.stream().findFirst().map(first -> first + others);
  }

  /** Boxed doubles are equal only if their bits are. */
  private Optional<String> cellDifference(StoredRow stored, R row) {
    return shared.stream()
        .filter(column -> !stored.value(column.name()).equals(value(column, row)))
        .findFirst()
        .map(
            column ->
                "column %s: stored %s, repeated %s."
                    .formatted(
                        column.name(),
                        stored.value(column.name()).orElse("null"),
                        value(column, row).orElse("null")));
  }

  private Map<String, Object> label(Function<Column<R>, Optional<Object>> cells) {
    Map<String, Object> label = new LinkedHashMap<>();
    shared.stream()
        .filter(column -> column.type() == Column.Type.TEXT)
        .forEach(column -> cells.apply(column).ifPresent(text -> label.put(column.name(), text)));
    return label;
  }

  private static String describe(Map<String, Object> label) {
    return label.entrySet().stream()
        .map(cell -> cell.getKey() + " " + Words.quote(cell.getValue().toString()))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** As it would be read back. */
  private Optional<Object> value(Column<R> column, R row) {
    return Optional.ofNullable(column.value().apply(row))
        .map(value -> value instanceof Integer whole ? Long.valueOf(whole) : value);
  }
}
