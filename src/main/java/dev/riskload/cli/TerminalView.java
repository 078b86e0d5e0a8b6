package dev.riskload.cli;

import dev.riskload.input.Words;
import dev.riskload.output.store.TableQuery;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A query's rows for a person to read, in short lines unless the columns were chosen. */
record TerminalView(TableQuery query, boolean columnsChosen, PrintWriter out) {
  /** Beyond this, rows are streamed as they are, since tidying them needs them all in memory. */
  private static final int MOST_TIDIED = 1000;

  private static final List<String> HEADING = List.of(TableQuery.JOB, TableQuery.DATE, "run_id");

  void print(long limit) throws IOException {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    TableQuery.Outcome outcome = query.stream(Math.min(limit, MOST_TIDIED), rows::add);
    if (outcome.cut() && limit > MOST_TIDIED) {
      var grid = new Grid(query.columns(), out);
      outcome = query.stream(limit, grid::add);
      grid.flush();
    } else if (rows.isEmpty()) {
      out.println(query.name() + " has no rows.");
    } else if (rows.stream().flatMap(List::stream).anyMatch(TerminalView::hasLines)
        && (!columnsChosen || query.columns().contains("resolved_job"))) {
      printRecords(rows);
    } else {
      printGrid(rows);
    }
    if (outcome.cut()) {
      OptionalLong count = query.count();
      out.println(
          "These are the first %d%s rows. For all, add --limit 0 or --export FILE."
              .formatted(outcome.rows(), count.isPresent() ? " of " + count.getAsLong() : ""));
    }
  }

  private static boolean hasLines(@Nullable Object value) {
    return value instanceof String text && text.contains("\n");
  }

  /** A line for each column, which suits long texts. */
  private void printRecords(List<List<@Nullable Object>> rows) {
    int width = query.columns().stream().mapToInt(String::length).max().orElse(0) + 2;
    for (List<@Nullable Object> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        String label = query.columns().get(column);
        for (String line : Grid.text(row.get(column)).stripTrailing().split("\n", -1)) {
          out.println(Words.printable(Words.padded(label, width, false) + line).stripTrailing());
          label = "";
        }
      }
      out.println();
    }
  }

  private void printGrid(List<List<@Nullable Object>> rows) throws IOException {
    var heading = new StringJoiner(", ", query.name() + ": ", "").setEmptyValue(query.name());
    List<Integer> shown = new ArrayList<>();
    List<String> leftOut = new ArrayList<>();
    for (int column = 0; column < query.columns().size(); column++) {
      String name = query.columns().get(column);
      Set<String> values = values(rows, column);
      if (columnsChosen) {
        shown.add(column);
      } else if (HEADING.contains(name) && values.size() == 1) {
        heading.add(name + " " + values.iterator().next());
      } else if (name.equals("run_id")
          || name.endsWith("_std_error")
          || values.equals(Set.of(""))) {
        leftOut.add(name);
      } else {
        shown.add(column);
      }
    }
    if (!columnsChosen) {
      out.println(Words.printable(heading.toString()) + "\n");
    }
    var grid = new Grid(shown.stream().map(query.columns()::get).toList(), out);
    for (List<@Nullable Object> row : rows) {
      List<@Nullable Object> cells = new ArrayList<>();
      shown.forEach(column -> cells.add(row.get(column)));
      grid.add(cells);
    }
    grid.flush();
    if (!leftOut.isEmpty()) {
      out.println("\nMore, with --columns: " + Words.printable(String.join(", ", leftOut)) + ".");
    }
  }

  private static Set<String> values(List<List<@Nullable Object>> rows, int column) {
    return rows.stream().map(row -> Grid.text(row.get(column))).collect(Collectors.toSet());
  }
}
