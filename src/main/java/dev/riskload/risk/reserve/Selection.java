package dev.riskload.risk.reserve;

import dev.riskload.input.Words;
import dev.riskload.model.Indexed;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Which ratios of one cell to the one before it make a factor, and how they are averaged. The
 * latest are taken first, then those excluded by name go, and then the highest and the lowest.
 *
 * @param simple whether each ratio counts alike, and not by the amount that it starts from
 * @param excluded each as an origin's first month, and the age at which the ratio starts
 */
record Selection(
    int latest,
    boolean simple,
    Set<List<Integer>> excluded,
    boolean dropsHighest,
    boolean dropsLowest) {
  static final Selection ALL = new Selection(Integer.MAX_VALUE, false, Set.of(), false, false);

  /** An extreme is dropped only from so many. */
  private static final int FEWEST_TO_TRIM = 3;

  /** The origins whose ratios from a step count. */
  int[] origins(Triangle triangle, int step) {
    int[] linked = triangle.linked(step);
    int[] chosen =
        IntStream.of(linked)
            .skip(Math.max(0, linked.length - latest))
            .filter(
                origin -> !excluded.contains(List.of(triangle.start(origin), triangle.age(step))))
            .filter(origin -> !simple || triangle.cell(origin, step) > 0)
            .toArray();
    int[] ranked =
        Indexed.sorted(
            IntStream.of(chosen).filter(origin -> triangle.cell(origin, step) > 0),
            Comparator.comparingDouble(
                origin -> triangle.cell(origin, step + 1) / triangle.cell(origin, step)));
    if (ranked.length < FEWEST_TO_TRIM) {
      return chosen;
    }
    return IntStream.of(chosen)
        .filter(
            origin ->
                !(dropsLowest && origin == ranked[0])
                    && !(dropsHighest && origin == ranked[ranked.length - 1]))
        .toArray();
  }

  /** What a ratio that starts from an amount weighs; its variance is σ² over this. */
  double weight(double amount) {
    return simple ? 1 : amount;
  }

  /** As in "volume-weighted averages of the latest 5 ratios". */
  String description() {
    List<String> less = new ArrayList<>();
    if (!excluded.isEmpty()) {
      less.add(excluded.size() + " excluded");
    }
    if (dropsHighest) {
      less.add("the highest");
    }
    if (dropsLowest) {
      less.add("the lowest");
    }
    return (simple ? "simple" : "volume-weighted")
        + " averages of "
        + (latest == Integer.MAX_VALUE
            ? "all ratios"
            : "the latest " + Words.count(latest, "ratio"))
        + (less.isEmpty() ? "" : ", less " + String.join(" and ", less));
  }
}
