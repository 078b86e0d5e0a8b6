package dev.riskload.risk.reserve;

import dev.riskload.model.Payments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Gathers amounts that are each paid evenly over some months into payments by period. */
final class Schedule {
  private record Flow(int from, int to, double amount) {}

  private final List<Flow> flows = new ArrayList<>();

  /** The months count from now. */
  void add(int from, int to, double amount) {
    flows.add(new Flow(from, to, amount));
  }

  /**
   * Periods end every {@code step} months from {@code firstEnd} up to {@code fineUntil}, and at
   * each year's end, so that a long tail costs one step a year and yearly tables are plain sums.
   */
  Payments payments(int firstEnd, int step, int fineUntil) {
    int last = flows.stream().mapToInt(Flow::to).max().orElse(firstEnd);
    int[] ends =
        IntStream.rangeClosed(1, last)
            .filter(
                month ->
                    month == last
                        || month % 12 == 0
                        || (month <= fineUntil && Math.floorMod(month - firstEnd, step) == 0))
            .toArray();
    double[] amounts = new double[ends.length];
    for (Flow flow : flows) {
      int found = Arrays.binarySearch(ends, flow.from + 1);
      int from = flow.from;
      for (int period = found < 0 ? -found - 1 : found; from < flow.to; period++) {
        int to = Math.min(flow.to, ends[period]);
        amounts[period] += flow.amount * ((double) (to - from) / (flow.to - flow.from));
        from = to;
      }
    }
    return Payments.byPeriod(amounts, ends);
  }
}
