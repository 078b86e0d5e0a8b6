package dev.riskload.risk.reserve;

import dev.riskload.input.Meaning;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Ledger;
import dev.riskload.job.Setting;
import dev.riskload.job.Sums;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Examines the rows that a triangle's table has for one cell, before they are added. */
final class TriangleSums {
  private final TriangleTable table;
  private final Ledger ledger;
  private final LineFaults faults;
  private final Setting section;
  private final boolean cumulative;

  TriangleSums(TriangleTable table, Setting section, boolean cumulative) {
    this.table = table;
    this.section = section;
    this.cumulative = cumulative;
    ledger = table.ledger();
    faults = table.faults();
  }

  /** Returns whether they are a listing, in which a cell may have any number of rows, or none. */
  boolean examine(List<Cell> cells) {
    boolean byDay =
        Label.areScattered(cells.stream().map(Cell::origin).collect(Collectors.toSet()))
            || Cell.arePayments(cells);
    List<Table.Row> rows = new ArrayList<>();
    IdentityHashMap<Table.Row, Object> places = new IdentityHashMap<>();
    Map<Object, Object> distinct = new HashMap<>();
    for (Cell cell : cells) {
      if (!places.containsKey(cell.row())) {
        String line = faults.lineOf(cell.row());
        rows.add(cell.row());
        places.put(
            cell.row(),
            distinct.computeIfAbsent(
                byDay ? line : List.of(line, cell.origin(), cell.development()), place -> place));
      }
    }
    if (!byDay && distinct.size() < rows.size()) {
      requireWholeLabels(cells, places::get);
    }
    var sums = new Sums(ledger, rows, table.knownColumns());
    Function<Table.Row, Object> place = row -> Objects.requireNonNull(places.get(row));
    Optional<Table.Row> repeat = Optional.empty();
    boolean sparse = false;
    if (byDay || (!cumulative && !table.isWide())) {
      sums.requireKindsNamed(place);
      sparse = byDay || distinct.size() < rows.size();
    } else {
      repeat = sums.requireNamed(place);
    }
    Set<List<String>> seen = new HashSet<>();
    Optional<Table.Row> identical =
        sparse || repeat.isPresent()
            ? rows.stream().filter(row -> !seen.add(row.cells())).findFirst()
            : Optional.empty();
    if (identical.isPresent()) {
      ledger.warn(
          identical.get().place(),
          "identical rows are summed, and this is the first repeat. Remove it, unless it is meant.");
    } else if (repeat.isPresent()) {
      ledger.warn(
          repeat.get().place(),
          "this row is added to an earlier one for the same cell, and no column tells them apart. Remove one, or add such a column and name it in `sum_over`.");
    }
    return sparse;
  }

  /** Quarters in a column of their own must not be added up as if their steps ended together. */
  private void requireWholeLabels(List<Cell> cells, Function<Table.Row, @Nullable Object> place) {
    Table whole = ledger.table();
    Set<Integer> known = new HashSet<>(Sums.summedOver(section, whole));
    table.knownColumns().forEach(known::add);
    for (int column :
        whole
            .columns()
            .filter(
                each ->
                    !known.contains(each)
                        && Period.in(whole.name(each)).orElse(Period.YEAR) != Period.YEAR)
            .toArray()) {
      boolean ofDevelopment = Meaning.DEVELOPMENT.isIn(whole.name(column));
      boolean matters =
          ofDevelopment
              ? cumulative && cells.get(0).development().isYear()
              : cells.get(0).origin().isYear()
                  && cells.get(0).development().kind() == Label.Kind.COUNT;
      Map<Object, Set<String>> parts = new HashMap<>();
      cells.stream()
          .filter(Cell::isNumber)
          .forEach(
              cell ->
                  parts
                      .computeIfAbsent(
                          List.of(
                              Objects.requireNonNull(place.apply(cell.row())), cell.development()),
                          unused -> new HashSet<>())
                      .add(cell.row().text(column)));
      // Years that are only sums of their quarters have them all in every cell.
      boolean uneven = parts.values().stream().map(Set::size).distinct().count() > 1;
      if (matters
          && (uneven || ofDevelopment)
          && parts.values().stream().anyMatch(values -> values.size() > 1)
          && whole.mostly(column, text -> text.matches("(?i)[qhm]?\\d\\d?(\\.0)?|\\p{L}{3,9}"))) {
        String key =
            (ofDevelopment ? TriangleKeys.DEVELOPMENT_PART : TriangleKeys.ORIGIN_PART).name();
        throw whole
            .header()
            .error(
                "column %s splits each year into parts. Add `%s: %s` to read the two together, or name it in `sum_over` if they are to be added.",
                Words.quote(whole.name(column)), key, Words.printable(whole.name(column)))
            .suggesting(key, whole.name(column));
      }
    }
  }

  /** Running totals that are summed over other rows at one age than at the next do not compare. */
  static void warnOfUnevenSums(
      List<Cell> cells, TriangleCalendar calendar, Consumer<String> warnings) {
    Map<Integer, Map<Integer, Long>> counts =
        cells.stream()
            .filter(cell -> !cell.text().isEmpty())
            .collect(
                Collectors.groupingBy(
                    calendar::start,
                    TreeMap::new,
                    Collectors.groupingBy(calendar::end, Collectors.counting())));
    counts.values().stream()
        .map(Map::values)
        .filter(row -> Set.copyOf(row).size() > 1)
        .findFirst()
        .ifPresent(
            row ->
                warnings.accept(
                    Words.format(
                        "the cells of one origin are sums of between %d and %d rows. Look for missing or repeated rows.",
                        Collections.min(row), Collections.max(row))));
  }
}
