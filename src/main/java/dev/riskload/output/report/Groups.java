package dev.riskload.output.report;

import dev.riskload.book.Book;
import dev.riskload.distribution.Estimate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Ways of picking and arranging results that several sections of the report share. */
public final class Groups {
  /** With no total to stand for the job, this many units get a headline or a chart of their own. */
  private static final int MOST_LEADING = 5;

  /** A list of units is read in full up to this length. Of a longer one, fewer are shown. */
  private static final int MOST_IN_FULL = 40;

  private static final int SHOWN_OF_MANY = 20;

  private Groups() {}

  /** The total if there is one, and otherwise the first few units. */
  public static List<String> leading(Collection<String> units) {
    return units.contains(Book.TOTAL)
        ? List.of(Book.TOTAL)
        : units.stream().limit(MOST_LEADING).toList();
  }

  /**
   * The places of all the rows; or of the largest, in their own order, if there are too many to
   * read.
   */
  public static <T> List<Integer> largest(List<T> rows, ToDoubleFunction<T> size) {
    return Chart.largest(
        rows.size(),
        rows.size() > MOST_IN_FULL ? SHOWN_OF_MANY : MOST_IN_FULL,
        at -> size.applyAsDouble(rows.get(at)));
  }

  /** Groups in the order in which they first appear. */
  public static <K, T> Map<K, List<T>> grouped(List<T> rows, Function<T, K> key) {
    Map<K, List<T>> groups = new LinkedHashMap<>();
    for (T row : rows) {
      groups.computeIfAbsent(key.apply(row), absent -> new ArrayList<>()).add(row);
    }
    return groups;
  }

  /** A figure of the first row that matches. */
  public static <T> @Nullable Estimate find(
      List<T> rows, Predicate<T> wanted, Function<T, @Nullable Estimate> figure) {
    for (T row : rows) {
      if (wanted.test(row)) {
        return figure.apply(row);
      }
    }
    return null;
  }

  /** Null if any term is. */
  public static <T> @Nullable Estimate sum(List<T> rows, Function<T, @Nullable Estimate> figure) {
    Estimate sum = Estimate.ZERO;
    for (T row : rows) {
      Estimate term = figure.apply(row);
      if (term == null) {
        return null;
      }
      sum = sum.plus(term);
    }
    return sum;
  }

  /** A table with a row for each unit and a column of one figure for each key. */
  public static <T, K> TableLayout<List<T>> pivot(
      List<T> rows,
      String names,
      Function<T, String> unit,
      Function<T, K> key,
      Function<K, String> heading,
      Function<T, @Nullable Estimate> figure,
      boolean withErrors) {
    List<List<T>> units = List.copyOf(grouped(rows, unit).values());
    var table = new TableLayout<>(units, names, own -> unit.apply(own.get(0)));
    for (K column : grouped(rows, key).keySet()) {
      Predicate<T> wanted = row -> key.apply(row).equals(column);
      table.amounts(
          heading.apply(column), own -> Amount.orNull(find(own, wanted, figure)), withErrors);
    }
    return table;
  }
}
