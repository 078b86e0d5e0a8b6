package dev.riskload.risk.reserve;

import dev.riskload.job.Setting;
import dev.riskload.model.Indexed;
import dev.riskload.numeric.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The factors after a triangle's last age, each over so many months. None of them is 1. */
record TailFactors(List<Double> factors, int months) {
  static final TailFactors NONE = of(1);

  /** As many years of a fitted tail as R's ChainLadder extrapolates steps. */
  private static final int YEARS = 100;

  TailFactors {
    factors = factors.stream().filter(factor -> Require.positive("tail", factor) != 1).toList();
  }

  /** One that is paid over a year. */
  static TailFactors of(double factor) {
    return new TailFactors(List.of(factor), 12);
  }

  /** That of a triangle's section; {@code body} gives the factors before it, if it is fitted. */
  static TailFactors read(Setting section, Triangle triangle, Supplier<double[]> body) {
    Setting tail = section.get(TriangleKeys.TAIL);
    String range = "`fit`, or a factor from 0.5 to 100, such as 1.05";
    return tail.is("fit")
        ? decaying(triangle, body.get())
        : of(tail.number(factor -> factor >= 0.5 && factor <= 100, range));
  }

  /** From a least-squares line through ln(factor − 1) by step, which must fall. */
  private static TailFactors decaying(Triangle triangle, double[] body) {
    var line = new SimpleRegression();
    IntStream.range(0, body.length)
        .filter(step -> body[step] > 1)
        .forEach(step -> line.addData(step, StrictMath.log(body[step] - 1)));
    int months = triangle.shape().step();
    double[] all =
        Indexed.array(
            YEARS * 12 / months,
            step -> 1 + StrictMath.exp(line.predict((double) body.length + step)));
    if (!(line.getN() >= 2 && line.getSlope() < 0 && StatUtils.product(all) <= 100)) {
      throw triangle.error(
          "the factors above 1 do not decay, so no tail fits them. Give `tail` as a number.");
    }
    // The steps that add next to nothing are folded into the last one that matters.
    int last =
        (int) Arrays.stream(all, 0, all.length - 1).takeWhile(factor -> factor > 1 + 1e-5).count();
    all[last] = StatUtils.product(all, last, all.length - last);
    return new TailFactors(Arrays.stream(all, 0, last + 1).boxed().toList(), months);
  }

  double product() {
    return factors.stream().reduce(1.0, (a, b) -> a * b);
  }

  /** With the same timing, as near as may be, but another product. */
  TailFactors adjustedTo(double product) {
    if (factors.isEmpty() || product == 1 || product() == 1) {
      return of(product);
    }
    double power = StrictMath.log(product) / StrictMath.log(product());
    return new TailFactors(
        factors.stream().map(factor -> StrictMath.pow(factor, power)).toList(), months);
  }

  /** What an origin pays from a month on, if it has paid so much by then. */
  List<Flow> flows(int origin, int month, double paid) {
    List<Flow> flows = new ArrayList<>();
    double reached = paid;
    for (double factor : factors) {
      int from = month + flows.size() * months;
      flows.add(new Flow(origin, from, from + months, reached * (factor - 1)));
      reached *= factor;
    }
    return flows;
  }
}
