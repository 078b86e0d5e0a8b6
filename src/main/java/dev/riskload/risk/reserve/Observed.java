package dev.riskload.risk.reserve;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the month to which a triangle's table really runs, past which its cells are filler. */
final class Observed {
  /** A gap in which so many payments were due comes by chance once in a thousand. */
  private static final double IMPLAUSIBLE_GAP = 7;

  /**
   * @param filler describes any numbers that stand after that month
   * @param lastPayment the last month in which anything moves
   */
  record End(int month, Optional<String> filler, int lastPayment) {}

  private Observed() {}

  static End end(List<Cell> cells, TriangleCalendar calendar, boolean cumulative) {
    NavigableMap<Integer, NavigableMap<Integer, Double>> rows = new TreeMap<>();
    for (Cell cell : cells) {
      if (cell.isNumber() && calendar.end(cell) >= calendar.start(cell)) {
        rows.computeIfAbsent(calendar.start(cell), unused -> new TreeMap<>())
            .merge(calendar.end(cell), cell.amount(), Double::sum);
      }
    }
    int last =
        rows.values().stream().mapToInt(NavigableMap::lastKey).max().orElse(Integer.MIN_VALUE);
    int lastAmount = lastWhere(rows, (before, amount) -> amount != 0);
    long emptied =
        rows.values().stream()
            .filter(row -> row.lastKey() > lastAmount && row.getOrDefault(lastAmount, 0.0) != 0)
            .count();
    int lastMove =
        cumulative
            ? lastWhere(rows, (before, amount) -> amount != 0 && amount - before != 0)
            : lastAmount;
    if (cumulative && emptied > 1) {
      return new End(lastAmount, Optional.of("zeros"), lastMove);
    }
    var newest = rows.floorEntry(calendar.cutOff());
    if (newest == null || calendar.asAt().isPresent()) {
      return new End(last, Optional.empty(), lastMove);
    }
    // Nothing moves after the newest origin's own period, yet every row runs on to the same end.
    int end = Math.max(lastMove, newest.getValue().firstKey());
    boolean square =
        Stream.<ToIntFunction<Map.Entry<Integer, NavigableMap<Integer, Double>>>>of(
                row -> row.getValue().lastKey(), row -> row.getValue().lastKey() - row.getKey())
            .anyMatch(reach -> rows.entrySet().stream().mapToInt(reach).distinct().count() == 1);
    boolean filled =
        square
            && rows.size() > 1
            && end < last
            && lastMove > Integer.MIN_VALUE
            && lastMove < newest.getKey() + Math.max(calendar.period(), calendar.step());
    return filled
        ? new End(
            end,
            Optional.of(cumulative && emptied == 0 ? "amounts carried forward" : "zeros"),
            lastMove)
        : new End(last, Optional.empty(), lastMove);
  }

  /** The end of the year, quarter or month in which a listing's payments stop. */
  static int endOfListing(List<LocalDate> dates, int yearEnd) {
    int last = Months.of(Collections.max(dates));
    IntStream ends =
        IntStream.of(12, 3).map(months -> Months.startOfPeriod(last, months, yearEnd) + months - 1);
    return ends.filter(end -> mayRunTo(dates, Months.lastDay(end))).findFirst().orElse(last);
  }

  /** Whether the silence from a listing's last payment to a date is in keeping with its pace. */
  static boolean mayRunTo(List<LocalDate> dates, LocalDate date) {
    LocalDate last = Collections.max(dates);
    double daily =
        IntStream.of(365, 91)
            .mapToDouble(
                days ->
                    (dates.stream().filter(last.minusDays(days)::isBefore).distinct().count() - 1.0)
                        / days)
            .max()
            .orElseThrow();
    long gap = ChronoUnit.DAYS.between(last, date);
    return Months.of(date) == Months.of(last) || daily * gap <= IMPLAUSIBLE_GAP;
  }

  /** The last month with a cell that passes a test, given the one before it in its row. */
  private static int lastWhere(
      Map<Integer, NavigableMap<Integer, Double>> rows, BiPredicate<Double, Double> test) {
    int last = Integer.MIN_VALUE;
    for (NavigableMap<Integer, Double> row : rows.values()) {
      double before = 0;
      for (var cell : row.entrySet()) {
        last = test.test(before, cell.getValue()) ? Math.max(last, cell.getKey()) : last;
        before = cell.getValue();
      }
    }
    return last;
  }
}
