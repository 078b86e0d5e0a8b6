package dev.riskload.risk.reserve;

import java.util.List;
import java.util.NavigableSet;

/** The months at whose ends a triangle was valued. */
final class Diagonals {
  private Diagonals() {}

  /**
   * The months between them. Where whole periods are followed by a part of one, as year-ends are by
   * a September, it is the length of the whole periods.
   *
   * @param fewest how many whole periods show that
   */
  static int step(NavigableSet<Integer> months, int fewest) {
    int finest = Period.spacing(months);
    for (int step : List.of(12, 6, 3)) {
      int next = months.isEmpty() ? 0 : months.first();
      int whole = 0;
      while (whole < months.size()
          && months.contains(next)
          && months.headSet(next, true).size() == whole + 1) {
        next += step;
        whole++;
      }
      if (step > finest && whole >= fewest && months.last() < next) {
        return step;
      }
    }
    return finest;
  }
}
