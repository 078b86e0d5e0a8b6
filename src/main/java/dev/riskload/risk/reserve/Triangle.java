package dev.riskload.risk.reserve;

import dev.riskload.input.InputException;
import dev.riskload.input.Place;
import dev.riskload.input.Words;
import dev.riskload.job.Exhibit;
import dev.riskload.model.Indexed;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Cumulative paid losses by origin period and evenly spaced age. Each origin's cells are
 * consecutive, and end on the last whole diagonal or at the last age. A part of a period may
 * follow.
 */
final class Triangle {
  private final Shape shape;
  private final int[] starts;
  private final double[][] cells;
  private final double[] stubs;
  private final Place place;

  /**
   * @param starts each origin's first month
   * @param cells NaN where one is absent
   * @param stubs what each origin had paid part-way through the latest step, or NaN
   * @param place is blamed for a fault in the triangle as a whole
   */
  Triangle(Shape shape, int[] starts, double[][] cells, double[] stubs, Place place) {
    this.shape = shape;
    this.starts = starts;
    this.cells = cells;
    this.stubs = stubs;
    this.place = place;
  }

  Shape shape() {
    return shape;
  }

  int origins() {
    return starts.length;
  }

  int steps() {
    return cells[0].length;
  }

  int start(int origin) {
    return starts[origin];
  }

  String label(int origin) {
    return shape.label(starts[origin]);
  }

  /** The year in which an origin starts, or its number. */
  int year(int origin) {
    return starts[origin] / (shape.dated() ? 12 : shape.period());
  }

  /** Months from the start of the origin period. */
  int age(int step) {
    return shape.firstAge() + step * shape.step();
  }

  /** The month at whose end a cell stands. */
  int month(int origin, int step) {
    return starts[origin] + age(step) - 1;
  }

  /** An origin's age on the latest diagonal. */
  int ageNow(int origin) {
    return shape.asAt() - starts[origin] + 1;
  }

  boolean has(int origin, int step) {
    return !Double.isNaN(cells[origin][step]);
  }

  double cell(int origin, int step) {
    return cells[origin][step];
  }

  /** The origins that have both a step and the next. */
  int[] linked(int step) {
    return IntStream.range(0, origins())
        .filter(origin -> has(origin, step) && has(origin, step + 1))
        .toArray();
  }

  boolean hasStub(int origin) {
    return !Double.isNaN(stubs[origin]);
  }

  /** -1 for an origin that has only a part of its first period. */
  int latestStep(int origin) {
    int step = steps() - 1;
    while (step >= 0 && !has(origin, step)) {
      step--;
    }
    return step;
  }

  double paid(int origin) {
    return hasStub(origin) ? stubs[origin] : cell(origin, latestStep(origin));
  }

  /** How long the youngest origin has to go. */
  int monthsToLastAge() {
    return age(steps() - 1) - ageNow(origins() - 1);
  }

  /** The origin that starts in a month, or -1. */
  int originAt(int start) {
    return Math.max(-1, Arrays.binarySearch(starts, start));
  }

  /** As it stood so many steps earlier, with the ages known then. It must have no stubs. */
  Optional<Triangle> earlier(int diagonals) {
    int asAt = shape.asAt() - diagonals * shape.step();
    int width = (int) IntStream.range(0, steps()).filter(step -> month(0, step) <= asAt).count();
    IntFunction<double[]> cut =
        origin ->
            Indexed.array(
                width, step -> month(origin, step) > asAt ? Double.NaN : cell(origin, step));
    int[] kept =
        IntStream.range(0, origins())
            .filter(origin -> DoubleStream.of(cut.apply(origin)).anyMatch(Double::isFinite))
            .toArray();
    return kept.length == 0
        ? Optional.empty()
        : Optional.of(
            new Triangle(
                new Shape(shape.period(), shape.step(), shape.firstAge(), asAt, 0, shape.dated()),
                IntStream.of(kept).map(this::start).toArray(),
                IntStream.of(kept).mapToObj(cut).toArray(double[][]::new),
                Indexed.array(kept.length, origin -> Double.NaN),
                place));
  }

  /** As in "2017 to 2026". */
  String span() {
    return label(0) + " to " + label(origins() - 1);
  }

  double paidToDate() {
    return Indexed.sum(origins(), this::paid);
  }

  Place place() {
    return place;
  }

  InputException error(String message, Object... values) {
    return place.error(message, values);
  }

  /** With any part of a period in the column of the age that it is on its way to. */
  Exhibit exhibit(String unit, String amounts) {
    int width = steps() + (shape.stubMonths() > 0 ? 1 : 0);
    Map<String, double[]> rows = new LinkedHashMap<>();
    for (int origin = 0; origin < origins(); origin++) {
      double[] row = Arrays.copyOf(cells[origin], width);
      Arrays.fill(row, steps(), width, Double.NaN);
      if (hasStub(origin)) {
        row[latestStep(origin) + 1] = stubs[origin];
      }
      rows.put(label(origin), row);
    }
    String stub =
        shape.stubMonths() == 0
            ? ""
            : Words.format(
                "; each row's last is %s short of its age",
                Words.count(shape.step() - shape.stubMonths(), "month"));
    return new Exhibit(
        unit,
        amounts + " by age in months" + stub,
        IntStream.range(0, width).mapToObj(step -> String.valueOf(age(step))).toList(),
        rows,
        /* ratios= */ false);
  }
}
