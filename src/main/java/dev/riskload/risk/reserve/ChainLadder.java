package dev.riskload.risk.reserve;

import dev.riskload.input.InputException;
import dev.riskload.job.Exhibit;
import dev.riskload.model.Indexed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.math3.util.Precision;

/** A triangle's selected factors and tail: how each origin develops from where it stands. */
final class ChainLadder {
  private final Triangle triangle;
  private final Links links;
  private final double[] selected;

  /** As they are applied, which differs where the factors to ultimate are rounded. */
  private final double[] factors;

  private final TailFactors tail;

  /**
   * For each 1 that an origin has now, what it has at each age from its latest on, or from the
   * first after a part of a period.
   */
  private final double[][] growth;

  private ChainLadder(
      Triangle triangle, Links links, double[] selected, double[] factors, TailFactors tail) {
    this.triangle = triangle;
    this.links = links;
    this.selected = selected;
    this.factors = factors;
    this.tail = tail;
    growth =
        IntStream.range(0, triangle.origins()).mapToObj(this::project).toArray(double[][]::new);
  }

  /** With no tail. {@code given} has the factors, by step, that are not to be estimated. */
  static ChainLadder fit(
      Triangle triangle,
      Selection selection,
      Map<Integer, Double> given,
      Consumer<String> warnings) {
    var links = new Links(triangle, selection);
    double[] factors =
        Indexed.array(links.count(), step -> given.getOrDefault(step, links.factor(step)));
    for (int step = 0; step < factors.length; step++) {
      if (Double.isNaN(factors[step])) {
        throw links.refusal(step);
      }
    }
    var ladder = new ChainLadder(triangle, links, factors, factors, TailFactors.NONE);
    IntStream.range(0, factors.length)
        .filter(step -> links.volume(step) == 0 && !given.containsKey(step))
        .forEach(step -> ladder.examineEmpty(step, warnings));
    if (links.startFromZeroOrLess()) {
      warnings.accept(
          "the triangle has cells of zero or less. "
              + (selection.simple()
                  ? "The ratios from them are left out."
                  : "They count in the factors, but not in Mack's variances."));
    }
    return ladder;
  }

  /** On all the ratios, with no tail and no warnings; empty if some factor cannot be had. */
  static Optional<ChainLadder> plain(Triangle triangle) {
    try {
      return Optional.of(fit(triangle, Selection.ALL, Map.of(), warning -> {}));
    } catch (InputException noFactor) {
      return Optional.empty();
    }
  }

  ChainLadder with(TailFactors other) {
    return new ChainLadder(triangle, links, selected, factors, other);
  }

  /** With the factors rounded, and then their products, as in a printed exhibit. */
  ChainLadder rounded(int decimals) {
    DoubleUnaryOperator round = factor -> Precision.round(factor, decimals);
    double[] printed = DoubleStream.of(selected).map(round).toArray();
    double last = round.applyAsDouble(tail());
    double[] toUltimate =
        Indexed.array(
            printed.length + 1,
            step ->
                round.applyAsDouble(
                    last * StatUtils.product(append(printed, 1), step, printed.length + 1 - step)));
    if (DoubleStream.of(toUltimate).anyMatch(factor -> factor == 0)) {
      throw triangle.error("a factor rounds to 0. Raise `decimals`.");
    }
    double[] applied =
        Indexed.array(printed.length, step -> toUltimate[step] / toUltimate[step + 1]);
    return new ChainLadder(triangle, links, printed, applied, tail.adjustedTo(last));
  }

  Triangle triangle() {
    return triangle;
  }

  Links links() {
    return links;
  }

  /** From each age to the next. */
  double[] factors() {
    return selected.clone();
  }

  /** The factor from the last age to ultimate. */
  double tail() {
    return tail.product();
  }

  /** The factor from where an origin stands. */
  double toUltimate(int origin) {
    return growth[origin][factors.length] * tail();
  }

  /** Of the whole origin, earned or not. */
  double ultimate(int origin) {
    return triangle.paid(origin) * toUltimate(origin);
  }

  /** What an origin has still to pay, as shares of its ultimate. Its tail follows its last age. */
  List<Flow> shares(int origin) {
    List<Flow> flows = new ArrayList<>();
    int months = triangle.shape().step();
    double reached = 1;
    int month = 0;
    for (int step = triangle.latestStep(origin) + 1; step <= factors.length; step++) {
      int next = month + months - (month == 0 ? triangle.shape().stubMonths() : 0);
      flows.add(new Flow(origin, month, next, growth[origin][step] - reached));
      reached = growth[origin][step];
      month = next;
    }
    flows.addAll(tail.flows(origin, month, reached));
    return flows.stream().map(flow -> flow.times(1 / toUltimate(origin))).toList();
  }

  /** Wang's D: the mean time from an origin's start to payment, in the middle of each period. */
  double groundUpDuration() {
    List<Flow> flows = new ArrayList<>(List.of(new Flow(0, 0, triangle.age(0), 1)));
    double paid = 1;
    for (int step = 0; step < factors.length; step++) {
      flows.add(
          new Flow(0, triangle.age(step), triangle.age(step + 1), paid * (factors[step] - 1)));
      paid *= factors[step];
    }
    flows.addAll(tail.flows(0, triangle.age(factors.length), paid));
    return flows.stream().mapToDouble(flow -> flow.amount() * (flow.from() + flow.to()) / 24).sum()
        / Flow.sum(flows);
  }

  /** {@code developing} is the part of each origin's latest amount whose development counts. */
  MackErrors errors(IntToDoubleFunction developing) {
    double[][] exposed = new double[triangle.origins()][];
    for (int origin = 0; origin < exposed.length; origin++) {
      exposed[origin] = MathArrays.scale(developing.applyAsDouble(origin), growth[origin]);
      int latest = triangle.latestStep(origin);
      if (triangle.hasStub(origin) && latest < factors.length) {
        // The rest of the period counts in proportion; before the first age, as the first link
        // does.
        int link = Math.max(0, latest);
        exposed[origin][link] += (1 - gone(origin)) * exposed[origin][link + 1] / factors[link];
      }
    }
    return new MackErrors(triangle, linksForErrors(), factors, exposed);
  }

  /** The averages, the factors selected and their products, by the age at which each starts. */
  Exhibit exhibit(String unit, String amounts) {
    Map<String, double[]> rows = new LinkedHashMap<>();
    var all = new Links(triangle, Selection.ALL);
    double[] averages = Indexed.array(selected.length, all::factor);
    if (!Arrays.equals(averages, selected)) {
      rows.put("All-year average", append(averages, Double.NaN));
    }
    rows.put("Selected", append(selected, tail()));
    double[] applied = append(factors, tail());
    rows.put(
        "To ultimate",
        Indexed.array(
            applied.length, step -> StatUtils.product(applied, step, applied.length - step)));
    Stream<String> steps =
        IntStream.range(0, selected.length)
            .mapToObj(step -> triangle.age(step) + "-" + triangle.age(step + 1));
    return new Exhibit(
        unit,
        "factors of " + amounts,
        Stream.concat(steps, Stream.of("Tail")).toList(),
        rows,
        /* ratios= */ true);
  }

  /** All the ratios stand in for a selection that is too thin to have variances. */
  private Links linksForErrors() {
    boolean thin =
        DoubleStream.of(links.variances()).anyMatch(Double::isNaN)
            || IntStream.range(0, links.count()).anyMatch(step -> links.ratios(step) == 0);
    return thin ? new Links(triangle, Selection.ALL) : links;
  }

  private void examineEmpty(int step, Consumer<String> warnings) {
    if (IntStream.range(0, growth.length)
        .allMatch(origin -> growth[origin][step] * triangle.paid(origin) == 0)) {
      return;
    }
    if (triangle.linked(step).length == 0) {
      throw triangle.error(
          "no origin has amounts at both ends of the step %s, so no factor can be estimated. Add the earlier diagonals, or give `amount` and `pattern`.",
          links.ages(step));
    }
    if (links.ratios(step) == 0 && !links.selection().equals(Selection.ALL)) {
      throw triangle.error(
          "the selection leaves no ratio %s. Exclude fewer, or give that factor in `estimate.factors`.",
          links.ages(step));
    }
    warnings.accept(
        "the triangle has only zeros " + links.ages(step) + ", so that factor is taken as 1.");
  }

  /** After a part of a period, the share paid is taken to grow evenly between two ages. */
  private double[] project(int origin) {
    double[] row = new double[triangle.steps()];
    int from = triangle.latestStep(origin);
    if (triangle.hasStub(origin) && from < factors.length) {
      double before = from < 0 ? 0 : 1 / factors[from];
      row[++from] = 1 / (before + gone(origin) * (1 - before));
    } else {
      row[from] = 1;
    }
    for (int step = from; step < factors.length; step++) {
      row[step + 1] = row[step] * factors[step];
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

  private static double[] append(double[] values, double last) {
    return DoubleStream.concat(DoubleStream.of(values), DoubleStream.of(last)).toArray();
  }
}
