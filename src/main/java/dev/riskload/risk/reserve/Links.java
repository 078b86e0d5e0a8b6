package dev.riskload.risk.reserve;

import dev.riskload.input.Words;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The volume-weighted factors from each age of a triangle to the next, and their variances. */
final class Links {
  private final Triangle triangle;
  private final double[] factors;

  /** The sum of the cells from which each factor was estimated. */
  private final double[] volumes;

  Links(Triangle triangle) {
    this.triangle = triangle;
    volumes = new double[triangle.steps() - 1];
    factors = new double[volumes.length];
    IntStream.range(0, count()).forEach(this::estimate);
  }

  int count() {
    return factors.length;
  }

  double factor(int step) {
    return factors[step];
  }

  double volume(int step) {
    return volumes[step];
  }

  /** Whether any origin has both ends of a link. */
  boolean isObserved(int step) {
    return linked(step).findAny().isPresent();
  }

  boolean startFromZeroOrLess() {
    return IntStream.range(0, count())
        .anyMatch(step -> linked(step).anyMatch(origin -> triangle.cell(origin, step) <= 0));
  }

  String ages(int step) {
    return Words.format("from age %d to %d months", triangle.age(step), triangle.age(step + 1));
  }

  /** Mack's σ² for each factor; his rule extrapolates where there are fewer than two ratios. */
  double[] variances() {
    double[] variances = new double[factors.length];
    for (int step = 0; step < factors.length; step++) {
      double squares = 0;
      int[] origins = withRatio(step);
      for (int origin : origins) {
        squares += residual(origin, step) * residual(origin, step) / triangle.cell(origin, step);
      }
      if (origins.length > 1) {
        variances[step] = squares / (origins.length - 1);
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
    for (int step = 0; step < factors.length; step++) {
      int[] origins = withRatio(step);
      for (int i = 0; origins.length > 1 && variances[step] > 0 && i < origins.length; i++) {
        double deviation = Math.sqrt(variances[step] * triangle.cell(origins[i], step));
        residuals.put(
            triangle.label(origins[i]) + " " + triangle.age(step),
            residual(origins[i], step) / deviation);
      }
    }
    return residuals;
  }

  private void estimate(int step) {
    double from = linked(step).mapToDouble(origin -> triangle.cell(origin, step)).sum();
    double to = linked(step).mapToDouble(origin -> triangle.cell(origin, step + 1)).sum();
    volumes[step] = from;
    if (!(from > 0 && to > 0) && !(from == 0 && to == 0)) {
      throw triangle.error(
          "the triangle has no development factor %s: the amounts sum to %s and then %s. %s",
          ages(step),
          from,
          to,
          from < 0 && to < 0
              ? "If payments are written as negative, change their sign."
              : triangle.shape().step() < 12
                  ? "Group it with a longer `period`, merge it with another, or give `amount` and `pattern`."
                  : "Merge it with another, or give `amount` and `pattern`.");
    }
    factors[step] = from == 0 ? 1 : to / from;
  }

  /** The origins that have both this step and the next. */
  private IntStream linked(int step) {
    return IntStream.range(0, triangle.origins())
        .filter(origin -> triangle.has(origin, step) && triangle.has(origin, step + 1));
  }

  /** Those of them that start from a positive amount. */
  private int[] withRatio(int step) {
    return linked(step).filter(origin -> triangle.cell(origin, step) > 0).toArray();
  }

  private double residual(int origin, int step) {
    return triangle.cell(origin, step + 1) - factors[step] * triangle.cell(origin, step);
  }
}
