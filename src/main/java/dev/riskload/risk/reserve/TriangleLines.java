package dev.riskload.risk.reserve;

import dev.riskload.input.Cells;
import dev.riskload.input.Dates;
import dev.riskload.input.Meaning;
import dev.riskload.input.MonthEnds;
import dev.riskload.input.Numbers;
import dev.riskload.input.Place;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Ledger;
import dev.riskload.job.Outcome;
import dev.riskload.job.Setting;
import dev.riskload.job.Sums;
import dev.riskload.model.Fitting;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The lines of a triangle's table: which of its cells count, and the triangle that each line's
 * make.
 */
final class TriangleLines {
  private final Setting section;
  private final Fitting fitting;
  private final TriangleTable table;
  private final Ledger ledger;
  private final boolean cumulative;
  private final TriangleCalendar calendar;
  private final SortedMap<String, List<Cell>> lines = new TreeMap<>();

  /** The month to which the table runs, by the valuation date. */
  private final int observed;

  /** Why the triangle ends when it does, if the table has more cells than that. */
  private String unused = "";

  private boolean sparse;

  TriangleLines(String name, Setting section, Fitting fitting) {
    this.section = section;
    this.fitting = fitting;
    table = new TriangleTable(name, section, fitting.tables());
    ledger = table.ledger();
    List<Cell> cells = withYears(table.cells());
    cumulative = isCumulative(cells);
    Function<Table.Row, String> lineOf = lineOf(name);
    // Versions of one amount would spoil the shape, so they are refused first.
    examineSums(cells, lineOf);
    calendar = new TriangleCalendar(table, cells, section, fitting.tables().job(), cumulative);
    cells.forEach(
        cell -> lines.computeIfAbsent(lineOf.apply(cell.row()), unused -> new ArrayList<>()));
    observed = calendar.isListing() ? endOfListing(cells) : endOfTable(cells);
    int first = firstOrigin();
    for (Cell cell : cells) {
      ledger.assign(cell.row(), lineOf.apply(cell.row()));
      Outcome outcome = outcome(cell, first);
      if (outcome == Outcome.USED) {
        Objects.requireNonNull(lines.get(lineOf.apply(cell.row()))).add(cell);
      } else {
        ledger.leaveOut(outcome, cell.row(), cell.column());
      }
    }
  }

  TriangleTable table() {
    return table;
  }

  Set<String> names() {
    return lines.keySet();
  }

  boolean isCumulative() {
    return cumulative;
  }

  boolean isListing() {
    return calendar.isListing();
  }

  /** A sentence, with a space before it; or nothing. */
  String unused() {
    return unused;
  }

  void refuse(String line) {
    cellsOf(line).forEach(cell -> ledger.leaveOut(Outcome.REFUSED, cell.row(), cell.column()));
  }

  /** How many of a line's rows have a cell that counts. */
  int rows(String line) {
    return (int) cellsOf(line).stream().map(cell -> cell.row().place()).distinct().count();
  }

  Triangle triangle(String line, Place place, Consumer<String> warnings) {
    List<Cell> cells = cellsOf(line);
    NavigableMap<Integer, NavigableMap<Integer, Double>> amounts = new TreeMap<>();
    cells.stream().filter(Cell::isNumber).forEach(cell -> add(amounts, cell, cell.amount()));
    List<Cell> blanks = new ArrayList<>();
    for (Cell cell : cells.stream().filter(each -> !each.isNumber()).toList()) {
      var row = amounts.getOrDefault(calendar.start(cell), new TreeMap<>());
      boolean hasPaid =
          row.headMap(calendar.end(cell), false).values().stream().anyMatch(amount -> amount != 0);
      boolean isGap = cumulative && hasPaid && !row.containsKey(calendar.end(cell));
      if (isGap
          && !cell.text().isEmpty()
          && amounts.values().stream().anyMatch(other -> other.lastKey() >= calendar.end(cell))) {
        throw !section.has(TriangleKeys.CUMULATIVE) && TriangleBuilder.oftenFall(amounts.values())
            ? TriangleChecks.likeIncrements(place, "often fall")
            : table.notANumber(cell);
      }
      if (Cells.isDash(cell.text()) && !isGap) {
        add(amounts, cell, 0);
      } else {
        ledger.leaveOut(Outcome.BLANK, cell.row(), cell.column());
        blanks.add(cell);
      }
    }
    var builder = new TriangleBuilder(amounts, observed, calendar, cumulative, section, place);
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
    if (cumulative) {
      warnOfUnevenSums(cells, warnings);
    } else {
      TriangleChecks.requireFirstIncrements(
          triangle, amounts.values().stream().mapToInt(NavigableMap::firstKey).min().orElseThrow());
    }
    return triangle;
  }

  /** Each origin's premium: the sum over its latest cell's rows, as it repeats on the others. */
  double[] premiums(String line, Triangle triangle, String name) {
    int column = ledger.table().column(name);
    Numbers numbers = ledger.table().numbers(column);
    Map<Integer, List<Cell>> byOrigin =
        cellsOf(line).stream()
            .filter(Cell::isNumber)
            .collect(Collectors.groupingBy(calendar::start));
    double[] premiums = new double[triangle.origins()];
    byOrigin.forEach(
        (start, cells) -> {
          int latest = cells.stream().mapToInt(calendar::end).max().orElseThrow();
          IntStream.range(0, premiums.length)
              .filter(
                  origin ->
                      start >= triangle.start(origin)
                          && start < triangle.start(origin) + triangle.shape().period())
              .forEach(
                  origin ->
                      premiums[origin] +=
                          cells.stream()
                              .filter(cell -> calendar.end(cell) == latest)
                              .mapToDouble(cell -> numbers.read(cell.row(), column))
                              .sum());
        });
    return premiums;
  }

  private List<Cell> cellsOf(String line) {
    return Objects.requireNonNull(lines.get(line));
  }

  private void add(
      NavigableMap<Integer, NavigableMap<Integer, Double>> amounts, Cell cell, double amount) {
    amounts
        .computeIfAbsent(calendar.start(cell), unused -> new TreeMap<>())
        .merge(calendar.end(cell), amount, Double::sum);
  }

  /** Origins such as 98, 99, 00, or up to the valuation's own 25, are years with two digits. */
  private List<Cell> withYears(List<Cell> cells) {
    var numbers =
        cells.stream()
            .map(Cell::origin)
            .mapToInt(label -> label.kind() == Label.Kind.COUNT ? label.number() : 100)
            .summaryStatistics();
    Dates.Style style = fitting.tables().dateStyle(section);
    boolean wraps =
        numbers.getMax() == 99
            && numbers.getMin() == 0
            && cells.stream().noneMatch(cell -> cell.origin().number() == 50);
    boolean recent =
        numbers.getMin() > 1
            && Meaning.YEARS.isIn(table.originWords())
            && numbers.getMax() == fitting.valuationDate().getYear() % 100;
    if (numbers.getMax() > 99 || !(wraps || recent || style.firstYear() != null)) {
      return cells;
    }
    var dates = new Dates(List.of(), style);
    BiFunction<Label, Place, Label> year =
        (label, place) ->
            Label.year(Label.Kind.YEAR, dates.year(String.valueOf(label.number()), place));
    Set<Label> origins = cells.stream().map(Cell::origin).collect(Collectors.toSet());
    boolean both = cells.stream().allMatch(cell -> origins.contains(cell.development()));
    return cells.stream()
        .map(
            cell ->
                new Cell(
                    cell.row(),
                    cell.column(),
                    year.apply(cell.origin(), cell.row().place()),
                    both ? year.apply(cell.development(), cell.row().place()) : cell.development(),
                    cell.amount()))
        .toList();
  }

  private boolean isCumulative(List<Cell> cells) {
    String words = table.amountWords() + " " + ledger.table().title();
    boolean increments =
        Meaning.INCREMENTAL.isIn(words)
            && !Meaning.CUMULATIVE.isIn(Meaning.words(words).replace("non cumulative", ""));
    boolean payments = arePayments(cells);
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
    return section.get(TriangleKeys.CUMULATIVE.orElse(!payments && !increments));
  }

  private static boolean arePayments(List<Cell> cells) {
    return Developments.arePayments(
        cells.stream().map(Cell::development).collect(Collectors.toSet()));
  }

  private Function<Table.Row, String> lineOf(String name) {
    if (!section.has(TriangleKeys.BY)) {
      section.refuse(
          "applies only with `by`. Remove it.", TriangleKeys.PREFIX, TriangleKeys.SKIP_REFUSED);
      return row -> name;
    }
    int column = ledger.table().column(section.get(TriangleKeys.BY));
    String prefix = section.find(TriangleKeys.PREFIX).orElse("");
    return row -> {
      if (row.text(column).isEmpty()) {
        throw row.error(
            "column %s is blank, so the row belongs to no risk. Fill it in, or remove the row.",
            Words.quote(ledger.table().name(column)));
      }
      return prefix + Cells.canonical(row.text(column));
    };
  }

  private void examineSums(List<Cell> cells, Function<Table.Row, String> lineOf) {
    Set<Label> origins = cells.stream().map(Cell::origin).collect(Collectors.toSet());
    boolean byDay = Label.areScattered(origins) || arePayments(cells);
    IdentityHashMap<Table.Row, Object> places = new IdentityHashMap<>();
    cells.forEach(
        cell ->
            places.putIfAbsent(
                cell.row(),
                byDay
                    ? lineOf.apply(cell.row())
                    : List.of(lineOf.apply(cell.row()), cell.origin(), cell.development())));
    List<Table.Row> rows = ledger.rows();
    var sums = new Sums(ledger, rows, table.knownColumns());
    Function<Table.Row, Object> place = row -> Objects.requireNonNull(places.get(row));
    Optional<Table.Row> repeat = Optional.empty();
    if (byDay || (!cumulative && !table.isWide())) {
      sums.requireKindsNamed(place);
      sparse = byDay || Set.copyOf(places.values()).size() < rows.size();
    } else {
      repeat = sums.requireNamed(place);
    }
    Set<List<String>> seen = new HashSet<>();
    Optional<Table.Row> identical = rows.stream().filter(row -> !seen.add(row.cells())).findFirst();
    if (identical.isPresent()) {
      ledger.warn(
          identical.get().place(),
          "identical rows are summed, and this is the first repeat. Remove it, unless it is meant.");
    } else if (repeat.isPresent()) {
      ledger.warn(
          repeat.get().place(),
          "this row is added to an earlier one for the same cell, and no column tells them apart. Remove one, or add such a column and name it in `sum_over`.");
    }
  }

  private int endOfTable(List<Cell> cells) {
    Observed.End end = Observed.end(cells, calendar, cumulative);
    int month = calendar.asAt().orElse(end.month());
    if (cumulative && month > end.month()) {
      throw section.error(
          TriangleKeys.AS_AT,
          "is later than the latest diagonal, which by its labels stands at %s. Correct it, or add `year_end` or `first_age`.",
          Months.lastDay(Math.max(0, end.month())));
    }
    if (calendar.isDated() && month > 0) {
      ledger.runsTo(
          cells.stream()
              .filter(cell -> calendar.end(cell) == month && cell.development().isLastDay())
              .map(cell -> cell.development().date())
              .max(Comparator.naturalOrder())
              .filter(MonthEnds::isOne)
              .orElse(Months.lastDay(month)));
    }
    List<Cell> later =
        cells.stream()
            .filter(
                cell -> cell.isNumber() && calendar.end(cell) <= month && calendar.isLater(cell))
            .toList();
    if (later.isEmpty()) {
      end.filler()
          .ifPresent(
              filler ->
                  unused =
                      Words.format(
                          " The %s after it are taken as filler; if they are real, give `as_at`.",
                          filler));
      return month;
    }
    unused =
        Words.format(
            " Its %s after the valuation date are left out.", Words.count(later.size(), "cell"));
    if (calendar.isRagged()
        && cumulative
        && end.filler().isEmpty()
        && !section.has(TriangleKeys.STEP)) {
      ledger.warn(
          later.get(0).row().place(),
          "cells from here on are left out as after the valuation date, but they end on no one diagonal. If each step is shorter than a %s, give `development_period`.",
          Period.name(calendar.step()));
    }
    int lastWhole =
        calendar.cutOff()
            - Math.floorMod(
                calendar.cutOff() - calendar.gridMonth(),
                Math.min(calendar.step(), calendar.period()));
    return cells.stream()
        .filter(cell -> cell.isNumber() && !calendar.isLater(cell))
        .mapToInt(calendar::end)
        .reduce(lastWhole, Math::max);
  }

  /** The valuation date, unless the payments stop well before it. */
  private int endOfListing(List<Cell> cells) {
    List<LocalDate> dates = cells.stream().map(cell -> cell.development().date()).toList();
    int own =
        calendar
            .asAt()
            .orElse(
                Observed.endOfListing(
                    dates, section.find(TriangleKeys.YEAR_END).orElse(Months.DECEMBER)));
    ledger.runsTo(Months.lastDay(own));
    int last =
        cells.stream()
            .filter(cell -> !calendar.isLater(cell))
            .mapToInt(calendar::end)
            .max()
            .orElse(0);
    if (last > calendar.cutOff() && calendar.asAt().isEmpty()) {
      ledger.warn(
          ledger.table().header().place(),
          "the valuation date is not the end of a month, but the triangle counts that month as whole. Value at a month's end.");
    }
    boolean runsOn = calendar.asAt().isEmpty() && Observed.mayRunTo(dates, fitting.valuationDate());
    return Math.max(
        calendar.asAt().isPresent() ? 0 : last,
        runsOn ? calendar.cutOff() : Math.min(own, calendar.cutOff()));
  }

  private int firstOrigin() {
    Setting first = section.find(TriangleKeys.FIRST_ORIGIN).orElse(null);
    if (first == null) {
      return Integer.MIN_VALUE;
    }
    return calendar.isDated()
        ? Months.of(
            new Dates(List.of(), fitting.tables().dateStyle(section))
                .firstDay(first.text(), first.place()))
        : (int) first.wholeNumber(0, 999) * calendar.period();
  }

  private Outcome outcome(Cell cell, int firstOrigin) {
    boolean junk = !cell.isNumber() && !Cells.isMissing(cell.text());
    if (calendar.start(cell) + calendar.period() <= firstOrigin) {
      return Outcome.EARLIER;
    }
    if (calendar.end(cell) < calendar.start(cell)) {
      return Outcome.FILLER;
    }
    if (calendar.isLater(cell)) {
      return cell.isReal() && !unused.contains("filler") ? Outcome.LATER : Outcome.FILLER;
    }
    if (junk
        && (calendar.isDated() || calendar.end(cell) <= observed || Cells.hasDigit(cell.text()))) {
      throw table.notANumber(cell);
    }
    if (calendar.end(cell) > observed && cell.isReal() && !cumulative) {
      throw cell.row()
          .error(
              "the amount %s is paid after the triangle's `as_at`. Correct one of them.",
              Words.quote(cell.text()));
    }
    return calendar.end(cell) > observed ? Outcome.FILLER : Outcome.USED;
  }

  /** Running totals that are summed over other rows at one age than at the next do not compare. */
  private void warnOfUnevenSums(List<Cell> cells, Consumer<String> warnings) {
    if (sparse) {
      return;
    }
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
