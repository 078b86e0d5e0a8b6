package dev.riskload.risk.reserve;

import dev.riskload.input.Cells;
import dev.riskload.input.Meaning;
import dev.riskload.input.Table;
import dev.riskload.input.Totals;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Ledger;
import dev.riskload.job.Outcome;
import dev.riskload.job.Setting;
import dev.riskload.job.Sums;
import dev.riskload.job.Tables;
import dev.riskload.model.LineColumns;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of its own that has a figure for each origin; with {@code by}, of each line. */
final class OriginTable {
  private static final Key<String> ORIGIN = Key.text("origin");
  private static final Key<List<String>> BY = LineColumns.BY;

  static final Keys KEYS =
      Keys.of(Tables.KEYS, ORIGIN, Tables.COLUMN, Tables.SELECTION, Sums.SUM_OVER, BY);

  private final Setting section;
  private final OriginValues.Kind kind;
  private final Tables tables;
  private final Ledger ledger;
  private final int originColumn;
  private final ToDoubleFunction<Table.Row> figure;

  /** Under the empty name if they are for every line. */
  private final Map<String, List<Table.Row>> byLine;

  /** {@code first} is any of the lines. */
  OriginTable(String unit, Setting given, OriginValues.Kind kind, Line first) {
    this.kind = kind;
    tables = first.fitting().tables();
    // Another sheet of the triangle's own workbook needs no `file`.
    section =
        given.has(Tables.FILE)
            ? given
            : first.section().at(Tables.FILE).under(Tables.FILE).changedBy(given);
    List<String> names =
        Stream.of(ORIGIN, Tables.COLUMN).flatMap(key -> section.find(key).stream()).toList();
    Table table = tables.read(section, names).requireRows();
    originColumn =
        only(
            table,
            ORIGIN,
            "origins",
            table.narrowed(
                table.columns().toArray(),
                List.of(
                    column -> Meaning.ORIGIN.isIn(table.name(column)),
                    column -> Period.in(table.name(column)).isPresent())));
    int[] numeric =
        table
            .columns()
            .filter(each -> each != originColumn && table.mostly(each, Cells::isNumber))
            .toArray();
    int column = only(table, Tables.COLUMN, kind.noun + "s", numeric);
    figure = OriginValues.reader(table, column, kind);
    ledger =
        tables.ledger(
            unit,
            section,
            table,
            kind == OriginValues.Kind.RATIO ? new int[0] : new int[] {column});
    ledger.readFor(kind.noun + "s");
    if (kind == OriginValues.Kind.BOOKED) {
      OriginValues.warnOfPart(ledger, column, section);
    } else {
      ledger.remark("The %ss are column %s.", kind.noun, Words.quote(table.name(column)));
    }
    ledger.sifted().leaveOut(Outcome.TOTAL, row -> Totals.mayBeTotal(row.text(originColumn)));
    byLine =
        ledger.someRows().stream().collect(Collectors.groupingBy(lineOf(table, first.section())));
    byLine.forEach((line, rows) -> account(line, rows, first.lines().names()));
  }

  double[] of(Line line) {
    List<Table.Row> rows = byLine.getOrDefault("", byLine.getOrDefault(line.name(), List.of()));
    boolean summed = section.has(Sums.SUM_OVER) && kind != OriginValues.Kind.RATIO;
    if (summed) {
      new Sums(ledger, rows, IntStream.of(originColumn))
          .requireNamed(row -> row.text(originColumn))
          .ifPresent(
              row ->
                  ledger.warn(
                      row.place(),
                      "this row is added to an earlier one for the same origin, and no column tells them apart. Remove one."));
    }
    Function<Table.Row, Object> key = row -> summed ? row.text(originColumn) : row.place();
    Map<OriginMatch.Entry, List<Table.Row>> entries = new LinkedHashMap<>();
    for (List<Table.Row> alike :
        rows.stream()
            .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
            .values()) {
      Table.Row row = alike.get(0);
      entries.put(
          new OriginMatch.Entry(
              row.text(originColumn), row.place(), alike.stream().mapToDouble(figure).sum()),
          alike);
    }
    List<String> unused = new ArrayList<>();
    double[] values =
        new OriginMatch(line, section, kind, tables.dateStyle(section))
            .of(
                List.copyOf(entries.keySet()),
                (entry, outcome) -> {
                  entries
                      .getOrDefault(entry, List.of())
                      .forEach(row -> ledger.leaveOut(outcome, row));
                  boolean expected =
                      outcome == Outcome.LATER
                          ? tables.job().looksBack()
                          : line.section().has(TriangleKeys.FIRST_ORIGIN);
                  if (!expected && entry.value() != 0) {
                    unused.add(Words.printable(entry.label()));
                  }
                });
    if (!unused.isEmpty()) {
      ledger.warn(
          ledger.table().header().place(),
          "the %s for %s is left out, as the triangle's origins run from %s. Check that the two belong together.",
          kind.noun,
          unused,
          line.triangle().span());
    }
    return values;
  }

  private int only(Table table, Key<String> key, String what, int[] candidates) {
    if (section.has(key)) {
      return table.column(section.get(key));
    }
    if (candidates.length != 1) {
      throw section.error(
          "has no `%s`. Name the column of %s, one of: %s.",
          key.name(), what, table.columns().mapToObj(table::name).map(Words::quote).toList());
    }
    return candidates[0];
  }

  private Function<Table.Row, String> lineOf(Table table, Setting triangle) {
    if (!triangle.has(BY)) {
      section.refuse("applies only where the triangle has `by`. Choose its rows with `where`.", BY);
      return row -> "";
    }
    List<String> names = section.find(BY).orElse(triangle.get(BY));
    if (names.size() != triangle.get(BY).size()) {
      throw section.error(
          BY,
          "must name a column for each of the triangle's: %s.",
          triangle.get(BY).stream().map(Words::quote).toList());
    }
    List<String> absent =
        names.stream().filter(name -> table.find(name).isEmpty()).map(Words::quote).toList();
    if (!absent.isEmpty() && !section.has(BY)) {
      if (kind == OriginValues.Kind.RATIO && absent.size() == names.size()) {
        return row -> "";
      }
      throw section.error(
          "has no column %s to tell the lines apart. Name theirs with `by`.", absent);
    }
    return new LineColumns(table, names, triangle)::lineOf;
  }

  private void account(String line, List<Table.Row> rows, Set<String> lines) {
    if (lines.contains(line)) {
      rows.forEach(row -> ledger.assign(row, line));
    } else if (!line.isEmpty()) {
      rows.forEach(row -> ledger.leaveOut(Outcome.NO_RISK, row));
      if (kind == OriginValues.Kind.BOOKED) {
        ledger.warn(
            rows.get(0).place(),
            "the line %s has no triangle, so its booked amounts are left out. Confirm it with `where`.",
            Words.quote(line));
      }
    }
  }
}
