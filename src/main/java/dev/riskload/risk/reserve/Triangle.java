package dev.riskload.risk.reserve;

import dev.riskload.input.InputException;
import dev.riskload.input.Limits;
import dev.riskload.input.Place;
import dev.riskload.model.Indexed;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Cumulative paid losses by origin period and evenly spaced age. Each origin's cells are
 * consecutive, and end on the latest diagonal or at the last age.
 */
final class Triangle {
  private final Place place;
  private final List<YearMonth> origins;
  private final boolean yearly;
  private final int firstAge;
  private final int monthsPerStep;

  /** NaN where a cell is absent. */
  private final double[][] cells;

  /**
   * @param amounts by the first month of the origin, then by age in months
   * @param cumulative false if the amounts are what was paid in each period
   * @param place is blamed for a fault in the triangle's shape
   */
  Triangle(
      SortedMap<YearMonth, SortedMap<Integer, Double>> amounts, boolean cumulative, Place place) {
    this.place = place;
    SortedSet<Integer> ages = new TreeSet<>();
    amounts.values().forEach(row -> ages.addAll(row.keySet()));
    if (ages.size() < 2) {
      throw place.error(
          "the triangle has fewer than two development ages on or before the valuation date. Check `development` and `valuation_date`.");
    }
    origins = List.copyOf(amounts.keySet());
    yearly = origins.stream().allMatch(origin -> origin.getMonthValue() == 1);
    firstAge = ages.first();
    monthsPerStep = ages.stream().mapToInt(age -> age - firstAge).reduce(12, ArithmeticUtils::gcd);
    int steps = (ages.last() - firstAge) / monthsPerStep + 1;
    if ((long) steps * origins.size() > Limits.CELLS) {
      throw place.error(
          "the triangle has %s origins and %s ages, which is too many. Check `origin` and `development`.",
          origins.size(), steps);
    }
    cells =
        amounts.values().stream()
            .map(row -> Indexed.array(steps, step -> row.getOrDefault(age(step), Double.NaN)))
            .toArray(double[][]::new);
    requireNoGaps();
    if (!cumulative) {
      accumulate();
    }
    requireNoZeroFill();
  }

  int origins() {
    return origins.size();
  }

  int steps() {
    return cells[0].length;
  }

  /** The first month of an origin period. */
  YearMonth origin(int origin) {
    return origins.get(origin);
  }

  /** Months from the start of the origin period. */
  int age(int step) {
    return firstAge + step * monthsPerStep;
  }

  /** The date of the latest diagonal. */
  LocalDate asAt() {
    IntFunction<LocalDate> latest = origin -> date(origin(origin), age(latestStep(origin)));
    return Collections.max(IntStream.range(0, origins()).mapToObj(latest).toList());
  }

  /** The day on which an origin reaches an age. */
  static LocalDate date(YearMonth origin, int ageInMonths) {
    return origin.plusMonths(ageInMonths - 1L).atEndOfMonth();
  }

  double paidToDate() {
    return Indexed.sum(origins(), origin -> cell(origin, latestStep(origin)));
  }

  /** Whether more steps fall than rise, as they do when increments are taken for running totals. */
  boolean mostlyFalls() {
    int balance = 0;
    for (double[] row : cells) {
      for (int step = 1; step < row.length; step++) {
        balance += row[step] > row[step - 1] ? 1 : row[step] < row[step - 1] ? -1 : 0;
      }
    }
    return balance < -origins();
  }

  String label(int origin) {
    return origin(origin).getYear()
        + (yearly ? "" : "Q" + (origin(origin).getMonthValue() + 2) / 3);
  }

  /** Whether periods are missing between this origin and the one before it. */
  boolean followsAGap(int origin) {
    return !origin(origin - 1).plusMonths(yearly ? 12 : 3).equals(origin(origin));
  }

  /** Blames the triangle as a whole. */
  InputException error(String message, Object... values) {
    return place.error(message, values);
  }

  int monthsPerStep() {
    return monthsPerStep;
  }

  boolean has(int origin, int step) {
    return !Double.isNaN(cells[origin][step]);
  }

  double cell(int origin, int step) {
    return cells[origin][step];
  }

  int latestStep(int origin) {
    return IntStream.range(0, steps()).filter(step -> has(origin, step)).max().orElseThrow();
  }

  private void accumulate() {
    for (int origin = 0; origin < origins(); origin++) {
      if (!has(origin, 0)) {
        throw place.error(
            "origin %s lacks its first increments, so what it has paid is unknown. Add them, or give cumulative amounts.",
            label(origin));
      }
      for (int step = 1; step < steps(); step++) {
        cells[origin][step] += cells[origin][step - 1];
      }
    }
  }

  private void requireNoGaps() {
    LocalDate asAt = asAt();
    for (int origin = 0; origin < origins(); origin++) {
      for (int step = 1; step < steps(); step++) {
        if (has(origin, step - 1)
            && !has(origin, step)
            && !date(origin(origin), age(step)).isAfter(asAt)) {
          throw place.error(
              "origin %s has no amount at age %d months, though the triangle runs to %s. Add the amount, even if nothing was paid.",
              label(origin), age(step), asAt);
        }
      }
    }
  }

  /** A filled future shows as zeros if cumulative, and as no change if incremental. */
  private void requireNoZeroFill() {
    int newest = origins() - 1;
    int last = steps() - 1;
    boolean square = newest > 0 && latestStep(newest) == last && cell(newest, 0) > 0;
    boolean developed = has(0, 0) && cell(0, last) != cell(0, 0);
    if (square
        && (cell(newest, last) == 0 || (developed && cell(newest, last) == cell(newest, 0)))) {
      throw place.error(
          "origin %s pays nothing more and runs to the last age, as if the future were filled with zeros. Leave those cells blank, or set `valuation_date` to the latest diagonal.",
          label(newest));
    }
  }
}
