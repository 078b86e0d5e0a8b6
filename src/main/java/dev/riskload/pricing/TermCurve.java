package dev.riskload.pricing;

import dev.riskload.numeric.Roots;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Discount factors at some terms, with a constant forward rate between each two. The first forward
 * rate starts today, and the last continues for ever.
 */
public final class TermCurve implements DiscountCurve {
  private static final long serialVersionUID = 1;

  /** Instruments up to this term pay once; longer ones pay a coupon every half year. */
  private static final double COUPON_PERIOD = 0.5;

  private final PiecewiseLinear logFactor;

  /** The terms are positive and increasing. */
  private TermCurve(double[] terms, double[] logFactors) {
    double[] times = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(terms)).toArray();
    double[] logs = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(logFactors)).toArray();
    int last = terms.length;
    double lastSlope = (logs[last] - logs[last - 1]) / (times[last] - times[last - 1]);
    logFactor = new PiecewiseLinear(0, times, logs, lastSlope);
  }

  /** From continuously compounded spot rates, by term. */
  public static TermCurve ofSpotRates(SortedMap<Double, Double> rates) {
    return new TermCurve(
        rates.keySet().stream().mapToDouble(term -> term).toArray(),
        rates.entrySet().stream().mapToDouble(rate -> -rate.getKey() * rate.getValue()).toArray());
  }

  /**
   * From bond-equivalent par yields, by term: each factor is the one at which that term's bond is
   * worth par. Empty if there is none.
   */
  public static Optional<TermCurve> ofParYields(SortedMap<Double, Double> yields) {
    double[] terms = yields.keySet().stream().mapToDouble(term -> term).toArray();
    double[] logs = new double[terms.length];
    int known = 0;
    for (double coupon : yields.values()) {
      int index = known++;
      double[] reached = Arrays.copyOf(terms, known);
      DoubleUnaryOperator premium =
          trial -> {
            logs[index] = trial;
            var curve = new TermCurve(reached, Arrays.copyOf(logs, reached.length));
            return curve.bondPrice(terms[index], coupon) - 1;
          };
      OptionalDouble log = Roots.between(-50, 10, premium);
      if (log.isEmpty()) {
        return Optional.empty();
      }
      logs[index] = log.getAsDouble();
    }
    return Optional.of(new TermCurve(terms, logs));
  }

  @Override
  public double factor(double time) {
    return StrictMath.exp(logFactor.at(time));
  }

  /** Coupons fall back from the term, so only the first period can be short. */
  private double bondPrice(double term, double coupon) {
    return factor(term)
        + DoubleStream.iterate(term, time -> time > 1e-9, time -> time - COUPON_PERIOD)
            .map(time -> coupon * Math.min(COUPON_PERIOD, time) * factor(time))
            .sum();
  }
}
