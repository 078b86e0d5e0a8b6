package dev.riskload.fit;

import dev.riskload.input.Place;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Cumulative paid losses by origin year and evenly spaced age. Each origin's cells are consecutive,
 * and end on the latest diagonal or at the last age.
 */
public final class Triangle {
  private final Place place;
  private final int[] origins;
  private final int firstAge;
  private final int monthsPerStep;

  /** NaN where a cell is absent. */
  private final double[][] cells;

  /**
   * @param amounts by origin year, then by age in months
   * @param place is blamed for a fault in the triangle's shape
   */
  public Triangle(SortedMap<Integer, SortedMap<Integer, Double>> amounts, Place place) {
    this.place = place;
    int[] ages =
        amounts.values().stream()
            .flatMap(row -> row.keySet().stream())
            .mapToInt(age -> age)
            .distinct()
            .sorted()
            .toArray();
    if (ages.length < 2) {
      throw place.error(
          "the triangle has fewer than two development ages on or before the valuation date. Check `development` and `valuation_date`.");
    }
    origins = amounts.keySet().stream().mapToInt(origin -> origin).toArray();
    firstAge = ages[0];
    monthsPerStep = Arrays.stream(ages).map(age -> age - firstAge).reduce(12, ArithmeticUtils::gcd);
    int steps = (ages[ages.length - 1] - firstAge) / monthsPerStep + 1;
    cells =
        amounts.values().stream()
            .map(
                row ->
                    IntStream.range(0, steps)
                        .mapToDouble(step -> row.getOrDefault(age(step), Double.NaN))
                        .toArray())
            .toArray(double[][]::new);
    requireNoGaps();
    requireNoZeroFill();
  }

  public int origins() {
    return origins.length;
  }

  public int steps() {
    return cells[0].length;
  }

  public int originYear(int origin) {
    return origins[origin];
  }

  /** Months from the start of the origin year. */
  public int age(int step) {
    return firstAge + step * monthsPerStep;
  }

  /** The date of the latest diagonal. */
  public LocalDate asAt() {
    return IntStream.range(0, origins())
        .mapToObj(origin -> date(origins[origin], age(latestStep(origin))))
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  /** The day on which an origin year reaches an age. */
  public static LocalDate date(int originYear, int ageInMonths) {
    return LocalDate.of(originYear, 1, 1).plusMonths(ageInMonths).minusDays(1);
  }

  public double paidToDate() {
    return IntStream.range(0, origins())
        .mapToDouble(origin -> cell(origin, latestStep(origin)))
        .sum();
  }

  Place place() {
    return place;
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

  private void requireNoGaps() {
    LocalDate asAt = asAt();
    for (int origin = 0; origin < origins(); origin++) {
      for (int step = 1; step < steps(); step++) {
        if (has(origin, step - 1)
            && !has(origin, step)
            && !date(origins[origin], age(step)).isAfter(asAt)) {
          throw place.error(
              "origin %d has no amount at age %d months, though the triangle runs to %s. Add the cumulative amount, even if it did not change."
                  .formatted(origins[origin], age(step), asAt));
        }
      }
    }
  }

  private void requireNoZeroFill() {
    int newest = origins() - 1;
    int last = steps() - 1;
    if (newest > 0
        && latestStep(newest) == last
        && cell(newest, last) == 0
        && cell(newest, 0) > 0) {
      throw place.error(
          "origin %d falls to 0 and runs to the last age, as if the future were filled with zeros. Leave those cells blank, or set `valuation_date` to the latest diagonal."
              .formatted(origins[newest]));
    }
  }
}
