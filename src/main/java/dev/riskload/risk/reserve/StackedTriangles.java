package dev.riskload.risk.reserve;

import dev.riskload.input.Cells;
import dev.riskload.input.Range;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Ledger;
import dev.riskload.job.Noise;
import dev.riskload.job.Outcome;
import dev.riskload.job.Setting;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Keeps to one of the wide tables that stand one above another. */
final class StackedTriangles {
  private final Ledger ledger;
  private final Table table;
  private final int labelColumn;
  private final int[] amountColumns;

  StackedTriangles(Ledger ledger, int labelColumn, int[] amountColumns) {
    this.ledger = ledger;
    this.labelColumn = labelColumn;
    this.amountColumns = amountColumns;
    table = ledger.table();
  }

  /** Factors beneath a triangle are left out. Of any other tables, the job must choose one. */
  void keepOne(Setting section) {
    leaveOutFactors();
    List<Table.Row> rows = ledger.rows();
    if (section.has(TriangleKeys.BLOCK)) {
      keepBlock(section.at(TriangleKeys.BLOCK), rows);
      return;
    }
    List<Table.Row> starts = starts(rows);
    Map<String, String> titles = new LinkedHashMap<>();
    rows.stream()
        .filter(this::isTitle)
        .map(StackedTriangles::title)
        .forEach(title -> titles.put(title, title));
    if (!starts.isEmpty() && (titles.isEmpty() || starts.stream().anyMatch(this::isHeading))) {
      throw Noise.stacked(table, starts, "the origins start again here");
    }
    if (!starts.isEmpty()) {
      int end = rows.indexOf(rows.stream().filter(this::isTitle).findFirst().orElseThrow());
      String untitled =
          end == 0
              ? ""
              : "; or the first with `range: "
                  + table.range(
                      table.header(), rows.get(end - 1), 0, (int) table.columns().count() - 1)
                  + "`";
      throw starts
          .get(0)
          .error(
              "the origins start again here, so the file holds more than one table. Choose one by its title with `block`: %s%s.",
              titles.keySet().stream().map(Words::quote).toList(), untitled)
          .suggestingPaid(TriangleKeys.BLOCK.name(), titles);
    }
    rows.stream().takeWhile(this::isTitle).forEach(row -> ledger.leaveOut(Outcome.NOTE, row));
  }

  private void keepBlock(Setting wanted, List<Table.Row> rows) {
    List<String> titles = rows.stream().filter(this::isTitle).map(StackedTriangles::title).toList();
    String chosen =
        titles.stream()
            .filter(title -> Table.sameName(title, wanted.text()))
            .findFirst()
            .orElseGet(() -> wanted.name(titles));
    boolean within = false;
    for (Table.Row row : rows) {
      within = isTitle(row) ? title(row).equals(chosen) : within;
      if (!within || isTitle(row) || isHeading(row)) {
        ledger.leaveOut(within ? Outcome.HEADING : Outcome.OTHER_TABLE, row);
      }
    }
  }

  /** Headings again; or, after a gap or a title, an origin again with nothing to tell it apart. */
  private List<Table.Row> starts(List<Table.Row> rows) {
    int[] labels =
        table
            .columns()
            .filter(column -> IntStream.of(amountColumns).noneMatch(amount -> amount == column))
            .filter(column -> column <= labelColumn || !table.mostly(column, Cells::isNumber))
            .toArray();
    List<Table.Row> starts = new ArrayList<>();
    Set<List<String>> seen = new HashSet<>();
    Table.Row before = table.header();
    for (Table.Row row : rows) {
      List<String> key = IntStream.of(labels).mapToObj(row::text).toList();
      boolean apart = before.place().line() + 1 < row.place().line() || isTitle(before);
      if (isHeading(row) || (apart && seen.contains(key))) {
        starts.add(row);
        seen.clear();
      }
      if (Cells.hasDigit(row.text(labelColumn))) {
        seen.add(key);
      }
      before = row;
    }
    return starts;
  }

  private void leaveOutFactors() {
    List<Table.Row> rows = table.rows();
    Predicate<Table.Row> headsFactors =
        row ->
            IntStream.of(amountColumns)
                .limit(2)
                .mapToObj(row::text)
                .allMatch(WideColumns::isFactorHeading);
    int first = (int) rows.stream().takeWhile(headsFactors.negate()).count();
    if (first == 0 || first == rows.size()) {
      return;
    }
    int end = first;
    while (end > 1 && isTitle(rows.get(end - 1))) {
      end--;
    }
    rows.subList(end, rows.size()).forEach(row -> ledger.leaveOut(Outcome.OTHER_TABLE, row));
    Range range =
        table.range(table.header(), rows.get(end - 1), 0, (int) table.columns().count() - 1);
    ledger.warn(
        rows.get(first).place(),
        "a table of factors starts here, and is left out with all below it. Confirm it with `range: %s`.",
        range);
  }

  private boolean isHeading(Table.Row row) {
    String label = row.text(labelColumn);
    return (!label.isEmpty() && label.equalsIgnoreCase(table.header().text(labelColumn)))
        || (!Cells.hasDigit(label)
            && IntStream.of(amountColumns)
                .allMatch(column -> row.text(column).equals(table.header().text(column)))
            && !isTitle(row));
  }

  /** Words alone in a row. */
  private boolean isTitle(Table.Row row) {
    return row.filled().count() == 1
        && title(row).matches("(?s).*\\p{L}{3}.*")
        && !LabelReader.isPrior(title(row))
        && !title(row).matches("\\p{L}+[- ]?\\d+");
  }

  private static String title(Table.Row row) {
    return row.text(row.filled().findFirst().orElse(0));
  }
}
