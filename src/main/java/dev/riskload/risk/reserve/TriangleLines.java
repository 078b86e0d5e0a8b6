package dev.riskload.risk.reserve;

import dev.riskload.input.Cells;
import dev.riskload.input.Meaning;
import dev.riskload.input.Place;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Ledger;
import dev.riskload.job.Outcome;
import dev.riskload.job.Setting;
import dev.riskload.job.Tables;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The lines of a triangle's table, and the triangle that the cells of each make. */
final class TriangleLines {
  private static final int STRAY_YEARS = 40;

  /** A line's cells that count, and how its table is placed in time. */
  private record Placed(Timeline timeline, List<Cell> cells) {}

  private final Setting section;
  private final TriangleTable table;
  private final Ledger ledger;
  private final LineFaults faults;
  private final SortedMap<String, Integer> rowsByLine = new TreeMap<>();
  private final Map<String, Placed> lines = new HashMap<>();
  private final boolean cumulative;

  /** Whether a cell may have any number of rows, or none. */
  private final boolean sparse;

  TriangleLines(String name, Setting section, Tables tables) {
    this.section = section;
    table = new TriangleTable(name, section, tables);
    ledger = table.ledger();
    faults = table.faults();
    for (Table.Row row : ledger.rows()) {
      rowsByLine.merge(faults.lineOf(row), 1, Integer::sum);
      ledger.assign(row, faults.lineOf(row));
    }
    List<Cell> all = faults.sound(table.cells());
    cumulative = all.isEmpty() || isCumulative(all);
    // Versions of one amount would spoil the shape, so they are refused first.
    sparse = !all.isEmpty() && new TriangleSums(table, section, cumulative).examine(all);
    for (List<Cell> alike : byKindOfLabel(all)) {
      var calendar = new TriangleCalendar(table, alike, section, tables.job(), cumulative);
      List<Cell> cells = faults.sound(alike);
      if (!cells.isEmpty()) {
        new CalendarChecks(calendar, table, section, tables.job()).examine(cells);
        var timeline =
            new Timeline(calendar, cells, cumulative, ledger, section, tables.dateStyle(section));
        cells.forEach(cell -> faults.attempt(cell.row(), () -> place(cell, timeline)));
      }
    }
  }

  TriangleTable table() {
    return table;
  }

  Set<String> names() {
    return rowsByLine.keySet();
  }

  boolean isCumulative() {
    return cumulative;
  }

  Timeline timeline(String line) {
    return line(line).timeline;
  }

  /** How many rows a line has, whatever their dates. */
  int rows(String line) {
    return rowsByLine.getOrDefault(line, 0);
  }

  Triangle triangle(String line, Place place, Consumer<String> warnings) {
    List<Cell> cells = line(line).cells;
    TriangleCalendar calendar = timeline(line).calendar();
    NavigableMap<Integer, NavigableMap<Integer, Double>> amounts = new TreeMap<>();
    ObjDoubleConsumer<Cell> add =
        (cell, amount) ->
            amounts
                .computeIfAbsent(calendar.start(cell), unused -> new TreeMap<>())
                .merge(calendar.end(cell), amount, Double::sum);
    cells.stream().filter(Cell::isNumber).forEach(cell -> add.accept(cell, cell.amount()));
    int latest = amounts.values().stream().mapToInt(NavigableMap::lastKey).max().orElse(0);
    List<Cell> blanks = new ArrayList<>();
    for (Cell cell : cells.stream().filter(each -> !each.isNumber()).toList()) {
      var row = amounts.getOrDefault(calendar.start(cell), new TreeMap<>());
      int end = calendar.end(cell);
      boolean isGap =
          cumulative
              && !row.containsKey(end)
              && row.headMap(end).values().stream().anyMatch(amount -> amount != 0);
      if (isGap && !cell.text().isEmpty() && end <= latest) {
        throw !section.has(TriangleKeys.CUMULATIVE) && TriangleBuilder.oftenFall(amounts.values())
            ? TriangleChecks.likeIncrements(place, "often fall")
            : table.notANumber(cell);
      }
      if (Cells.isDash(cell.text()) && !isGap && (end <= latest || !cumulative)) {
        add.accept(cell, 0);
      } else {
        ledger.leaveOut(Outcome.BLANK, cell.row(), cell.column());
        blanks.add(cell);
      }
    }
    requireNoStrayOrigin(amounts.navigableKeySet(), cells, calendar);
    var builder =
        new TriangleBuilder(
            amounts, timeline(line).observed(), calendar, cumulative, section, place);
    long due =
        amounts.entrySet().stream()
            .mapToLong(row -> (row.getValue().lastKey() - row.getKey()) / calendar.step() + 1)
            .sum();
    Triangle triangle =
        builder.build(
            !cumulative
                && !table.isWide()
                && (sparse || amounts.values().stream().mapToLong(Map::size).sum() < due));
    cells.stream()
        .filter(cell -> builder.passesOver(calendar.end(cell)))
        .forEach(cell -> ledger.leaveOut(Outcome.INTERIM, cell.row(), cell.column()));
    blanks.stream()
        .filter(
            cell ->
                calendar.end(cell) <= triangle.shape().asAt()
                    && (cumulative || !cell.text().isEmpty() || calendar.isListing()))
        .findFirst()
        .ifPresent(
            cell ->
                warnings.accept(
                    Words.format(
                        "blank amounts within the triangle are %s, the first at %s. Write 0 if nothing was paid.",
                        cumulative ? "left out" : "taken as 0", cell.row().place())));
    if (!cumulative) {
      TriangleChecks.requireFirstIncrements(
          triangle, amounts.values().stream().mapToInt(NavigableMap::firstKey).min().orElseThrow());
    } else if (!sparse) {
      TriangleSums.warnOfUnevenSums(cells, calendar, warnings);
    }
    return triangle;
  }

  /** The triangle of a long table's other amounts, which its rows give beside the main ones. */
  Triangle beside(String line, Place place, int column, ToDoubleFunction<Table.Row> amount) {
    TriangleCalendar calendar = timeline(line).calendar();
    NavigableMap<Integer, NavigableMap<Integer, Double>> amounts = new TreeMap<>();
    for (Cell cell : line(line).cells) {
      if (cell.isNumber()
          || !cumulative
          || Cells.isDash(cell.text())
          || Cells.isNumber(cell.row().text(column))) {
        amounts
            .computeIfAbsent(calendar.start(cell), unused -> new TreeMap<>())
            .merge(calendar.end(cell), amount.applyAsDouble(cell.row()), Double::sum);
      }
    }
    if (cumulative) {
      // Dashes may also square off the triangle.
      int last =
          line(line).cells.stream().filter(Cell::isNumber).mapToInt(calendar::end).max().orElse(0);
      amounts.values().forEach(row -> row.tailMap(last, false).clear());
      amounts.values().removeIf(Map::isEmpty);
    }
    return new TriangleBuilder(
            amounts, timeline(line).observed(), calendar, cumulative, section, place)
        .build(!cumulative);
  }

  /** By origin, the rows of its latest cell; of each part's, if finer origins were grouped. */
  List<List<Table.Row>> latestRows(String line, Triangle triangle) {
    TriangleCalendar calendar = timeline(line).calendar();
    NavigableMap<Integer, List<Cell>> byOrigin =
        line(line).cells.stream()
            .filter(cell -> cell.isNumber() || Cells.isDash(cell.text()))
            .collect(Collectors.groupingBy(calendar::start, TreeMap::new, Collectors.toList()));
    List<List<Table.Row>> rows = new ArrayList<>();
    for (int origin = 0; origin < triangle.origins(); origin++) {
      List<Table.Row> own = new ArrayList<>();
      int start = triangle.start(origin);
      for (List<Cell> cells : byOrigin.subMap(start, start + triangle.shape().period()).values()) {
        int latest =
            cells.stream()
                .mapToInt(calendar::end)
                .filter(end -> end <= triangle.shape().asAt())
                .max()
                .orElse(0);
        cells.stream()
            .filter(cell -> calendar.end(cell) == latest)
            .forEach(cell -> own.add(cell.row()));
      }
      rows.add(own);
    }
    return rows;
  }

  /** The rows of a line's origins that have no amounts, or in a wide table none yet. */
  List<Table.Row> rowsOutside(String line, Triangle triangle) {
    Set<Table.Row> inside =
        latestRows(line, triangle).stream().flatMap(List::stream).collect(Collectors.toSet());
    TriangleCalendar calendar = timeline(line).calendar();
    int period = triangle.shape().period();
    Stream<Table.Row> rows =
        table.isWide()
            ? Stream.concat(ledger.rows(Outcome.PRIOR).stream(), ledger.rows().stream())
                .filter(row -> faults.lineOf(row).equals(line))
            : line(line).cells.stream()
                .filter(
                    cell ->
                        triangle.originAt(
                                Months.startOfPeriod(
                                    calendar.start(cell), period, triangle.start(0) - 1))
                            < 0)
                .map(Cell::row);
    return rows.filter(row -> !inside.contains(row)).toList();
  }

  /** One of a line's origins, as its table writes them. */
  Label anyOrigin(String line) {
    return line(line).cells.get(0).origin();
  }

  private Placed line(String name) {
    faults.requireSound(name);
    return Objects.requireNonNull(lines.get(name));
  }

  private void place(Cell cell, Timeline timeline) {
    Placed line =
        lines.computeIfAbsent(
            faults.lineOf(cell.row()), unused -> new Placed(timeline, new ArrayList<>()));
    Outcome outcome = timeline.outcome(cell, table::notANumber);
    if (outcome == Outcome.USED) {
      line.cells.add(cell);
    } else {
      ledger.leaveOut(outcome, cell.row(), cell.column());
    }
  }

  /** Lines that are labelled alike share a calendar, which a sparse one could not show alone. */
  private Collection<List<Cell>> byKindOfLabel(List<Cell> cells) {
    Map<String, Cell> firsts = new HashMap<>();
    for (Cell cell : cells) {
      Cell first = firsts.computeIfAbsent(faults.lineOf(cell.row()), unused -> cell);
      if (!cell.isLike(first)) {
        faults.attempt(
            cell.row(),
            () -> {
              throw cell.row()
                  .error(
                      "this row's origin or development is of another kind than that at line %s. Label them all alike, or leave out the rows that sum others.",
                      first.row().place().line());
            });
      }
    }
    List<List<Cell>> groups = new ArrayList<>();
    for (Cell cell : faults.sound(cells)) {
      int at = 0;
      while (at < groups.size() && !groups.get(at).get(0).isLike(cell)) {
        at++;
      }
      if (at == groups.size()) {
        groups.add(new ArrayList<>());
      }
      groups.get(at).add(cell);
    }
    return groups;
  }

  private boolean isCumulative(List<Cell> cells) {
    String words = table.amountWords() + " " + ledger.table().title();
    boolean increments =
        Meaning.INCREMENTAL.isIn(words)
            && !Meaning.CUMULATIVE.isIn(Meaning.words(words).replace("non cumulative", ""));
    boolean payments = Cell.arePayments(cells);
    if (payments
        && section
            .find(TriangleKeys.CUMULATIVE)
            .orElse(Meaning.CUMULATIVE.isIn(table.amountWords()))) {
      throw ledger
          .table()
          .header()
          .error(
              "the developments are scattered days, as in a listing of payments, but running totals can be added only at common dates. Give each payment's own amount, with `cumulative: false`.");
    }
    // Single accidents by the month in which something was booked, and not by that of a valuation.
    boolean booked =
        Label.areScattered(cells.stream().map(Cell::origin).collect(Collectors.toSet()))
            && !Meaning.CUMULATIVE.isIn(words)
            && Meaning.words(table.developmentWords())
                .matches("(pay|paid|pmt|trans|txn|book|acc|post|gl|che)\\w* .*");
    return section.get(TriangleKeys.CUMULATIVE.orElse(!payments && !increments && !booked));
  }

  /** A placeholder such as 1900-01-01 would add a century of empty ages. */
  private static void requireNoStrayOrigin(
      NavigableSet<Integer> starts, List<Cell> cells, TriangleCalendar calendar) {
    Integer next = starts.isEmpty() ? null : starts.higher(starts.first());
    if (next != null && next - starts.first() > 12 * STRAY_YEARS && calendar.isDated()) {
      Cell stray =
          cells.stream()
              .filter(cell -> calendar.start(cell) == starts.first())
              .findFirst()
              .orElseThrow();
      throw stray
          .row()
          .error(
              "this origin is over %s years before any other. Correct it, or leave it out with `first_origin: %s`.",
              STRAY_YEARS, Months.name(next));
    }
  }
}
