package dev.riskload.risk.reserve;

import dev.riskload.model.Payments;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The periods after the valuation date into which flows are gathered. */
final class Schedule {
  private final double gap;

  /** In months from the valuation date. */
  private final double[] ends;

  /**
   * Periods end with the triangle's steps until a year after its last age, and at each year's end,
   * so that a long tail costs one step a year and yearly tables are plain sums.
   *
   * @param gap the months from the latest diagonal to the valuation date
   */
  Schedule(Triangle triangle, List<Flow> flows, double gap) {
    this.gap = gap;
    int step = triangle.shape().step();
    int firstEnd = step - triangle.shape().stubMonths();
    double last = flows.stream().mapToDouble(Flow::to).max().orElse(firstEnd) - gap;
    int fineUntil = Math.max(0, triangle.monthsToLastAge()) + 12;
    DoubleStream steps =
        IntStream.iterate(firstEnd, end -> end <= fineUntil, end -> end + step)
            .mapToDouble(end -> end - gap);
    DoubleStream years = DoubleStream.iterate(12, end -> end < last, end -> end + 12);
    DoubleStream within = DoubleStream.concat(steps, years).filter(end -> end > 0 && end < last);
    ends =
        DoubleStream.concat(within, DoubleStream.of(last > 0 ? last : step))
            .distinct()
            .sorted()
            .toArray();
  }

  Payments payments(List<Flow> flows) {
    double[] amounts = new double[ends.length];
    for (Flow flow : flows) {
      int found = Arrays.binarySearch(ends, flow.from() - gap);
      for (int period = found < 0 ? ~found : found + 1;
          period < ends.length && start(period) + gap < flow.to();
          period++) {
        amounts[period] += flow.between(start(period) + gap, ends[period] + gap);
      }
    }
    return Payments.byPeriod(amounts, ends);
  }

  /** What some flows pay before the valuation date. */
  double passed(List<Flow> flows) {
    return flows.stream().mapToDouble(flow -> flow.between(0, gap)).sum();
  }

  private double start(int period) {
    return period == 0 ? 0 : ends[period - 1];
  }
}
