package dev.riskload.risk.reserve;

import dev.riskload.model.Indexed;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A line's experience by year, for the dynamic model and the back-test. Finer origins are grouped
 * into whole years that end with the newest, and the diagonals are taken twelve months apart, back
 * from the last whole one.
 */
final class YearlyGroups {
  private final Experience fine;
  private final int asAt;
  private final int yearEnd;
  private final Experience yearly;

  YearlyGroups(Experience fine) {
    this.fine = fine;
    Triangle paid = fine.paid();
    int period = paid.shape().period();
    asAt = paid.shape().asAt() - paid.shape().stubMonths();
    yearEnd =
        Math.min(
                Months.startOfPeriod(asAt, period, paid.start(0) - 1),
                paid.start(paid.origins() - 1))
            + period
            - 1;
    Triangle grouped =
        grouped(paid)
            .orElseThrow(
                () ->
                    paid.error(
                        "the triangle has no whole year of origins on diagonals a year apart, as the dynamic model and a back-test need. Use the chain ladder with `uncertainty: mack`."));
    yearly =
        fine.as(
            grouped,
            fine.incurred().flatMap(this::grouped),
            group -> sum(paid, grouped.start(group), fine.premiums()::get));
  }

  Experience yearly() {
    return yearly;
  }

  /** The origins of the fine triangle that make one of the yearly one's. */
  int[] members(int group) {
    return members(fine.paid(), yearly.paid().start(group)).toArray();
  }

  private Optional<Triangle> grouped(Triangle triangle) {
    int first = Months.startOfPeriod(triangle.start(0) + 11, 12, yearEnd);
    int firstAge = Math.floorMod(asAt - first, 12) + 1;
    int lastAge = triangle.age(triangle.steps() - 1);
    // A year's youngest origin is this much behind its oldest.
    int behind = 12 - triangle.shape().period();
    int lags =
        (int)
            IntStream.iterate(
                    firstAge,
                    age -> first + age - 1 <= asAt && age - 12 - behind < lastAge,
                    age -> age + 12)
                .count();
    SortedMap<Integer, double[]> rows = new TreeMap<>();
    for (int start = first; start <= asAt; start += 12) {
      int group = start;
      double[] row =
          Indexed.array(lags, lag -> cell(triangle, group, group + firstAge + 12 * lag - 1));
      if (members(triangle, group).findAny().isPresent()
          && DoubleStream.of(row).anyMatch(Double::isFinite)) {
        rows.put(group, row);
      }
    }
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Triangle(
                new Shape(12, 12, firstAge, asAt, 0, triangle.shape().dated()),
                rows.keySet().stream().mapToInt(start -> start).toArray(),
                rows.values().toArray(double[][]::new),
                Indexed.array(rows.size(), origin -> Double.NaN),
                triangle.place()));
  }

  private double cell(Triangle triangle, int group, int month) {
    if (month > asAt) {
      return Double.NaN;
    }
    return sum(
        triangle,
        group,
        origin -> {
          int age = month - triangle.start(origin) + 1;
          int step = Math.floorDiv(age - triangle.age(0), triangle.shape().step());
          if (age <= 0 || step >= triangle.steps() - 1) {
            return age <= 0 ? 0 : triangle.cell(origin, triangle.steps() - 1);
          }
          return step >= 0 && triangle.age(step) == age ? triangle.cell(origin, step) : Double.NaN;
        });
  }

  private static IntStream members(Triangle triangle, int group) {
    return IntStream.range(0, triangle.origins())
        .filter(origin -> triangle.start(origin) >= group && triangle.start(origin) < group + 12);
  }

  private static double sum(Triangle triangle, int group, IntToDoubleFunction amount) {
    return members(triangle, group).mapToDouble(amount).sum();
  }
}
