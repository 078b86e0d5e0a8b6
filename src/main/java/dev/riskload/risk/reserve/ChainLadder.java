package dev.riskload.risk.reserve;

import dev.riskload.model.Indexed;
import dev.riskload.model.Payments;
import dev.riskload.numeric.Require;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The volume-weighted chain ladder, with the standard error of Mack (1993). */
final class ChainLadder {
  /** As many years of a fitted tail as R's ChainLadder extrapolates steps. */
  private static final int TAIL_YEARS = 100;

  private final Triangle triangle;

  /** The factor for each year after the last age. */
  private final double[] tailByYear;

  private final double[] factors;

  /** The sum of the cells from which each factor was estimated. */
  private final double[] volumes;

  /** Each origin from its latest cell on; zero before it. */
  private final double[][] projected;

  private ChainLadder(ChainLadder body, double[] tailByYear) {
    this.tailByYear = tailByYear;
    triangle = body.triangle;
    factors = body.factors;
    volumes = body.volumes;
    projected = body.projected;
  }

  /** With no tail. */
  ChainLadder(Triangle triangle, Consumer<String> warnings) {
    this.triangle = triangle;
    tailByYear = new double[0];
    int links = triangle.steps() - 1;
    volumes = new double[links];
    factors = new double[links];
    projected = new double[triangle.origins()][triangle.steps()];
    for (int origin = 0; origin < triangle.origins(); origin++) {
      int latest = triangle.latestStep(origin);
      projected[origin][latest] = triangle.cell(origin, latest);
    }
    for (int step = 0; step < links; step++) {
      estimateFactor(step, warnings);
      for (double[] row : projected) {
        row[step + 1] += row[step] * factors[step];
      }
    }
    if (IntStream.range(0, links)
        .anyMatch(step -> linked(step).anyMatch(origin -> triangle.cell(origin, step) <= 0))) {
      warnings.accept(
          "the triangle has cells of zero or less. They count in the factors, but not in Mack's variances.");
    }
  }

  ChainLadder withTail(double... factorByYear) {
    DoubleStream all = Arrays.stream(factorByYear);
    return new ChainLadder(this, all.filter(f -> Require.positive("tail", f) != 1).toArray());
  }

  /** With a tail from a least-squares line through ln(factor − 1) by step, which must fall. */
  ChainLadder withDecayingTail() {
    var line = new SimpleRegression();
    IntStream.range(0, factors.length)
        .filter(step -> factors[step] > 1)
        .forEach(step -> line.addData(step, StrictMath.log(factors[step] - 1)));
    int stepsPerYear = 12 / triangle.monthsPerStep();
    double[] yearly = Indexed.array(TAIL_YEARS, year -> 1);
    for (int step = 0; step < TAIL_YEARS * stepsPerYear; step++) {
      yearly[step / stepsPerYear] *=
          1 + StrictMath.exp(line.predict((double) factors.length + step));
    }
    // The years that add next to nothing are folded into the last one that matters.
    int last = (int) Arrays.stream(yearly, 0, TAIL_YEARS - 1).takeWhile(f -> f > 1 + 1e-5).count();
    yearly[last] = product(Arrays.copyOfRange(yearly, last, TAIL_YEARS));
    double[] tail = Arrays.copyOf(yearly, last + 1);
    if (!(line.getN() >= 2 && line.getSlope() < 0 && product(tail) <= 100)) {
      throw triangle.error(
          "the factors above 1 do not decay, so no tail fits them. Give `tail` as a number.");
    }
    return withTail(tail);
  }

  /** The factor from the last age to ultimate. */
  double tail() {
    return product(tailByYear);
  }

  double ultimate(int origin) {
    return projected[origin][triangle.steps() - 1] * tail();
  }

  /** Wang's D: the mean time from an origin's start to payment, in the middle of each period. */
  double groundUpDuration() {
    double[] growth =
        DoubleStream.concat(Arrays.stream(factors), Arrays.stream(tailByYear)).toArray();
    double paid = 1;
    double weighted = triangle.age(0) / 2.0;
    double age = triangle.age(0);
    for (int i = 0; i < growth.length; i++) {
      double length = i < factors.length ? triangle.monthsPerStep() : 12;
      weighted += paid * (growth[i] - 1) * (age + length / 2);
      paid *= growth[i];
      age += length;
    }
    return weighted / paid / 12;
  }

  /** Mack's standardised residuals by origin and age, where a variance was estimated. */
  Map<String, Double> residuals() {
    double[] variances = variances();
    Map<String, Double> residuals = new HashMap<>();
    for (int step = 0; step < factors.length; step++) {
      int[] origins = withRatio(step);
      for (int i = 0; origins.length > 1 && variances[step] > 0 && i < origins.length; i++) {
        double deviation = Math.sqrt(variances[step] * triangle.cell(origins[i], step));
        String key = triangle.origin(origins[i]) + " " + triangle.age(step);
        residuals.put(key, residual(origins[i], step) / deviation);
      }
    }
    return residuals;
  }

  Triangle triangle() {
    return triangle;
  }

  /** The factors from each age to the next. */
  double[] factors() {
    return factors.clone();
  }

  /** By year after the latest diagonal. An origin's tail starts in the year after its last age. */
  Payments payments() {
    int last = triangle.steps() - 1;
    double[] byYear = new double[triangle.age(last) / 12 + 2 + tailByYear.length];
    int years = 1;
    for (int origin = 0; origin < triangle.origins(); origin++) {
      int latest = triangle.latestStep(origin);
      int year = -1;
      for (int step = latest + 1; step <= last; step++) {
        year = (triangle.age(step) - triangle.age(latest) - 1) / 12;
        byYear[year] += projected[origin][step] - projected[origin][step - 1];
      }
      double paid = projected[origin][last];
      for (double factor : tailByYear) {
        byYear[++year] += paid * (factor - 1);
        paid *= factor;
      }
      years = Math.max(years, year + 1);
    }
    return Payments.of(Arrays.copyOf(byYear, years));
  }

  /**
   * The standard error of the whole reserve, by the recursion of Mack (1999), with the tail factor
   * taken as certain. Empty if the triangle is too small to estimate its variances.
   */
  OptionalDouble mackStandardError() {
    double[] variances = variances();
    double squaredError = 0;
    for (int step = 0; step < factors.length; step++) {
      double developing = 0;
      double size = 0;
      for (double[] row : projected) {
        developing += row[step];
        size += Math.abs(row[step]);
      }
      squaredError *= factors[step] * factors[step];
      if (size > 0 && volumes[step] > 0) {
        squaredError += variances[step] * (size + developing * developing / volumes[step]);
      }
    }
    return Double.isFinite(squaredError)
        ? OptionalDouble.of(tail() * Math.sqrt(squaredError))
        : OptionalDouble.empty();
  }

  /**
   * Mack's error split by the future year in which it emerges: the first is the one-year standard
   * error of Merz and Wüthrich (2008), and the squares of them all sum to Mack's.
   *
   * <p>The origins that cross a link in a period surprise by a variance of σ²(D + D²/S), for their
   * amount D and the volume S behind the factor. That moves their own ultimates, and through the
   * new factor those of all the younger origins.
   */
  List<Double> yearlyStandardErrors() {
    double[] variances = variances();
    int months = triangle.monthsPerStep();
    double[] byYear = new double[(factors.length * months - 1) / 12 + 1];
    double toUltimate = 1;
    for (int step = factors.length - 1; step >= 0; step--) {
      double[] crossing = new double[step + 1];
      double[] sizes = new double[step + 1];
      for (int origin = 0; origin < projected.length; origin++) {
        int period = step - triangle.latestStep(origin);
        if (period >= 0) {
          crossing[period] += projected[origin][step];
          sizes[period] += Math.abs(projected[origin][step]);
        }
      }
      double volume = volumes[step];
      for (int period = 0; period <= step && volume > 0; period++) {
        double amount = crossing[period];
        double younger = Arrays.stream(crossing, period + 1, step + 1).sum();
        if (sizes[period] > 0 && volume + amount > 0) {
          double effect = toUltimate * (1 + younger / (volume + amount));
          byYear[((period + 1) * months - 1) / 12] +=
              variances[step] * (sizes[period] + amount * amount / volume) * effect * effect;
        }
        volume += amount;
      }
      toUltimate *= factors[step];
    }
    return Arrays.stream(byYear).mapToObj(squared -> tail() * Math.sqrt(squared)).toList();
  }

  private void estimateFactor(int step, Consumer<String> warnings) {
    double from = linked(step).mapToDouble(origin -> triangle.cell(origin, step)).sum();
    double to = linked(step).mapToDouble(origin -> triangle.cell(origin, step + 1)).sum();
    String ages = "from age %d to %d months".formatted(triangle.age(step), triangle.age(step + 1));
    volumes[step] = from;
    if (from == 0 && to == 0) {
      factors[step] = 1;
      if (Arrays.stream(projected).anyMatch(row -> row[step] != 0)) {
        warnings.accept("the triangle has only zeros " + ages + ", so that factor is taken as 1.");
      }
    } else if (from > 0 && to > 0) {
      factors[step] = to / from;
    } else {
      throw triangle.error(
          "the triangle has no development factor %s: the amounts sum to %s and then %s. Merge it with another, or give `amount` and `pattern`.",
          ages, from, to);
    }
  }

  /** Mack's σ² for each factor; his rule extrapolates where there are fewer than two ratios. */
  private double[] variances() {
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

  private static double product(double[] factors) {
    return Arrays.stream(factors).reduce(1, (a, b) -> a * b);
  }
}
