package dev.riskload.risk.reserve;

import dev.riskload.model.Indexed;
import dev.riskload.model.Payments;
import dev.riskload.numeric.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;

/** The volume-weighted chain ladder: each origin's ultimate, and when it is paid. */
final class ChainLadder {
  /** As many years of a fitted tail as R's ChainLadder extrapolates steps. */
  private static final int TAIL_YEARS = 100;

  private final Triangle triangle;
  private final Links links;

  /** Each origin from its latest cell on, or from the first age after a part of a period. */
  private final double[][] projected;

  /** The factors after the last age, each over {@code tailMonths}. */
  private final double[] tail;

  private final int tailMonths;

  /** Whether accidents that have not happened are left out. */
  private final boolean earnedOnly;

  private ChainLadder(ChainLadder body, double[] tail, int tailMonths, boolean earnedOnly) {
    triangle = body.triangle;
    links = body.links;
    projected = body.projected;
    this.tail =
        DoubleStream.of(tail).filter(factor -> Require.positive("tail", factor) != 1).toArray();
    this.tailMonths = tailMonths;
    this.earnedOnly = earnedOnly;
  }

  /** With no tail, and for whole origins. */
  ChainLadder(Triangle triangle, Consumer<String> warnings) {
    this.triangle = triangle;
    links = new Links(triangle);
    tail = new double[0];
    tailMonths = 12;
    earnedOnly = false;
    projected =
        IntStream.range(0, triangle.origins()).mapToObj(this::project).toArray(double[][]::new);
    for (int step = 0; step < links.count(); step++) {
      int link = step;
      if (links.volume(step) == 0 && Stream.of(projected).anyMatch(row -> row[link] != 0)) {
        if (!links.isObserved(step)) {
          throw triangle.error(
              "no origin has amounts at both ends of the step %s, so no factor can be estimated. Add the earlier diagonals, or give `amount` and `pattern`.",
              links.ages(step));
        }
        warnings.accept(
            "the triangle has only zeros " + links.ages(step) + ", so that factor is taken as 1.");
      }
    }
    if (links.startFromZeroOrLess()) {
      warnings.accept(
          "the triangle has cells of zero or less. They count in the factors, but not in Mack's variances.");
    }
  }

  /** With a tail that is paid over a year. */
  ChainLadder withTail(double factor) {
    return new ChainLadder(this, new double[] {factor}, 12, earnedOnly);
  }

  /** With a tail from a least-squares line through ln(factor − 1) by step, which must fall. */
  ChainLadder withDecayingTail() {
    var line = new SimpleRegression();
    IntStream.range(0, links.count())
        .filter(step -> links.factor(step) > 1)
        .forEach(step -> line.addData(step, StrictMath.log(links.factor(step) - 1)));
    int months = triangle.shape().step();
    double[] all =
        Indexed.array(
            TAIL_YEARS * 12 / months,
            step -> 1 + StrictMath.exp(line.predict((double) links.count() + step)));
    // The steps that add next to nothing are folded into the last one that matters.
    int last =
        (int) Arrays.stream(all, 0, all.length - 1).takeWhile(factor -> factor > 1 + 1e-5).count();
    all[last] = product(Arrays.copyOfRange(all, last, all.length));
    double[] kept = Arrays.copyOf(all, last + 1);
    if (!(line.getN() >= 2 && line.getSlope() < 0 && product(kept) <= 100)) {
      throw triangle.error(
          "the factors above 1 do not decay, so no tail fits them. Give `tail` as a number.");
    }
    return new ChainLadder(this, kept, months, earnedOnly);
  }

  /** For accidents up to the latest diagonal, which fall evenly over an origin that is not over. */
  ChainLadder earned() {
    return new ChainLadder(this, tail, tailMonths, true);
  }

  Triangle triangle() {
    return triangle;
  }

  /** The factors from each age to the next. */
  double[] factors() {
    return Indexed.array(links.count(), links::factor);
  }

  /** The factor from the last age to ultimate. */
  double tail() {
    return product(tail);
  }

  /** Of the whole origin, earned or not. */
  double ultimate(int origin) {
    return projected[origin][links.count()] * tail();
  }

  /** What is left out of the reserve for accidents that have not happened. */
  double unearned() {
    return Indexed.sum(
        triangle.origins(),
        origin -> (1 - keptShare(origin)) * (ultimate(origin) - triangle.paid(origin)));
  }

  /** Wang's D: the mean time from an origin's start to payment, in the middle of each period. */
  double groundUpDuration() {
    double[] growth =
        DoubleStream.concat(DoubleStream.of(factors()), DoubleStream.of(tail)).toArray();
    double paid = 1;
    double weighted = triangle.age(0) / 2.0;
    double age = triangle.age(0);
    for (int i = 0; i < growth.length; i++) {
      double length = i < links.count() ? triangle.shape().step() : tailMonths;
      weighted += paid * (growth[i] - 1) * (age + length / 2);
      paid *= growth[i];
      age += length;
    }
    return weighted / paid / 12;
  }

  Map<String, Double> residuals() {
    return links.residuals();
  }

  /** By period after the latest diagonal. An origin's tail starts after its last age. */
  Payments payments() {
    int months = triangle.shape().step();
    int firstEnd = months - triangle.shape().stubMonths();
    var schedule = new Schedule();
    int bodyEnd = 0;
    for (int origin = 0; origin < triangle.origins(); origin++) {
      double kept = keptShare(origin);
      double paid = triangle.paid(origin);
      int month = 0;
      for (int step = triangle.latestStep(origin) + 1; step <= links.count(); step++) {
        int next = month == 0 ? firstEnd : month + months;
        schedule.add(month, next, kept * (projected[origin][step] - paid));
        paid = projected[origin][step];
        month = next;
      }
      bodyEnd = Math.max(bodyEnd, month);
      for (double factor : tail) {
        schedule.add(month, month + tailMonths, kept * paid * (factor - 1));
        paid *= factor;
        month += tailMonths;
      }
    }
    return schedule.payments(firstEnd, months, bodyEnd + 12);
  }

  /**
   * With the tail taken as certain. Empty if the triangle is too small to estimate its variances.
   */
  OptionalDouble mackStandardError() {
    double error = errors().total();
    return Double.isFinite(error) ? OptionalDouble.of(tail() * error) : OptionalDouble.empty();
  }

  /** Mack's error, which there must be, split by the future year in which it emerges. */
  List<Double> yearlyStandardErrors() {
    return DoubleStream.of(errors().byYear()).mapToObj(error -> tail() * error).toList();
  }

  private MackErrors errors() {
    double[][] exposed = new double[triangle.origins()][];
    for (int origin = 0; origin < exposed.length; origin++) {
      exposed[origin] = MathArrays.scale(keptShare(origin), projected[origin]);
      int latest = triangle.latestStep(origin);
      if (triangle.hasStub(origin) && latest < links.count()) {
        // The rest of the period counts in proportion; before the first age, as the first link
        // does.
        int link = Math.max(0, latest);
        exposed[origin][link] +=
            (1 - gone(origin)) * exposed[origin][link + 1] / links.factor(link);
      }
    }
    return new MackErrors(triangle, links, exposed);
  }

  /** After a part of a period, the share paid is taken to grow evenly between two ages. */
  private double[] project(int origin) {
    double[] row = new double[triangle.steps()];
    int from = triangle.latestStep(origin);
    if (triangle.hasStub(origin) && from < links.count()) {
      double before = from < 0 ? 0 : 1 / links.factor(from);
      row[++from] = triangle.paid(origin) / (before + gone(origin) * (1 - before));
    } else {
      row[from] = triangle.paid(origin);
    }
    for (int step = from; step < links.count(); step++) {
      row[step + 1] = row[step] * links.factor(step);
    }
    return row;
  }

  /** How much of its current step an origin has behind it. */
  private double gone(int origin) {
    Shape shape = triangle.shape();
    return triangle.latestStep(origin) < 0
        ? Math.min(1, (double) triangle.ageNow(origin) / shape.firstAge())
        : (double) shape.stubMonths() / shape.step();
  }

  /** The share of an origin's unpaid amount that is for accidents to date. */
  private double keptShare(int origin) {
    double elapsed = (double) triangle.ageNow(origin) / triangle.shape().period();
    double unpaid = ultimate(origin) - triangle.paid(origin);
    return earnedOnly && elapsed < 1 && unpaid > 0
        ? Math.max(0, elapsed * ultimate(origin) - triangle.paid(origin)) / unpaid
        : 1;
  }

  private static double product(double[] factors) {
    return Arrays.stream(factors).reduce(1, (a, b) -> a * b);
  }
}
