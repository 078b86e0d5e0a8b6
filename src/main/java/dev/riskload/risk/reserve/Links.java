package dev.riskload.risk.reserve;

import dev.riskload.input.InputException;
import dev.riskload.input.Words;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The average ratios from each age of a triangle to the next, and their variances. */
final class Links {
  private final Triangle triangle;
  private final Selection selection;

  /** By step, the origins whose ratios count. */
  private final int[][] chosen;

  Links(Triangle triangle, Selection selection) {
    this.triangle = triangle;
    this.selection = selection;
    chosen =
        IntStream.range(0, triangle.steps() - 1)
            .mapToObj(step -> selection.origins(triangle, step))
            .toArray(int[][]::new);
  }

  Selection selection() {
    return selection;
  }

  int count() {
    return chosen.length;
  }

  int ratios(int step) {
    return chosen[step].length;
  }

  /** 1 where there are only zeros, and NaN where the amounts give no factor. */
  double factor(int step) {
    double from = volume(step);
    double to = weightedEnds(step);
    return from > 0 && to > 0 ? to / from : from == 0 && to == 0 ? 1 : Double.NaN;
  }

  /** The sum of the weights behind a factor. */
  double volume(int step) {
    return IntStream.of(chosen[step])
        .mapToDouble(origin -> selection.weight(triangle.cell(origin, step)))
        .sum();
  }

  boolean startFromZeroOrLess() {
    return IntStream.range(0, count())
        .anyMatch(
            step ->
                IntStream.of(triangle.linked(step))
                    .anyMatch(origin -> triangle.cell(origin, step) <= 0));
  }

  String ages(int step) {
    return Words.format("from age %d to %d months", triangle.age(step), triangle.age(step + 1));
  }

  /** For a step whose {@link #factor} is NaN. */
  InputException refusal(int step) {
    double from = volume(step);
    double to = weightedEnds(step);
    return triangle.error(
        "the triangle has no development factor %s: the amounts sum to %s and then %s. %s",
        ages(step),
        from,
        to,
        from < 0 && to < 0
            ? "If payments are written as negative, change their sign."
            : (triangle.shape().step() < 12 ? "Group it with a longer `period`, merge" : "Merge")
                + " it with another, give that factor in `estimate.factors`, or give `amount` and `pattern`.");
  }

  /** Mack's σ² for each factor; his rule extrapolates where there are fewer than two ratios. */
  double[] variances() {
    double[] variances = new double[count()];
    for (int step = 0; step < count(); step++) {
      double[] residuals = weightedResiduals(step);
      if (residuals.length > 1) {
        variances[step] = StatUtils.sumSq(residuals) / (residuals.length - 1);
      } else if (step >= 2) {
        double last = variances[step - 1];
        double before = variances[step - 2];
        variances[step] = before == 0 ? 0 : Math.min(last * last / before, Math.min(before, last));
      } else {
        variances[step] = Double.NaN;
      }
    }
    return variances;
  }

  /** Mack's standardised residuals by origin and age, where a variance was estimated. */
  Map<String, Double> residuals() {
    double[] variances = variances();
    Map<String, Double> residuals = new HashMap<>();
    for (int step = 0; step < count(); step++) {
      int[] origins = withRatio(step);
      double[] weighted = weightedResiduals(step);
      for (int i = 0; origins.length > 1 && variances[step] > 0 && i < origins.length; i++) {
        residuals.put(
            triangle.label(origins[i]) + " " + triangle.age(step),
            weighted[i] / Math.sqrt(variances[step]));
      }
    }
    return residuals;
  }

  private double weightedEnds(int step) {
    return IntStream.of(chosen[step])
        .mapToDouble(
            origin ->
                triangle.cell(origin, step + 1)
                    / (selection.simple() ? triangle.cell(origin, step) : 1))
        .sum();
  }

  /** Those that start from a positive amount. */
  private int[] withRatio(int step) {
    return IntStream.of(chosen[step]).filter(origin -> triangle.cell(origin, step) > 0).toArray();
  }

  /** Each ratio less their average, times the root of its weight. */
  private double[] weightedResiduals(int step) {
    double factor = factor(step);
    return IntStream.of(withRatio(step))
        .mapToDouble(
            origin -> {
              double from = triangle.cell(origin, step);
              return (triangle.cell(origin, step + 1) - factor * from)
                  / from
                  * Math.sqrt(selection.weight(from));
            })
        .toArray();
  }
}
