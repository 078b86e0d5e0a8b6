package dev.riskload.model;

import dev.riskload.pricing.DiscountCurve;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * When an amount is paid, in fixed shares.
 *
 * @param horizon when its outcome is known, which is the period over which it is correlated
 * @param discounted false for an amount that is taken at face value on any curve
 */
public record Timing(double horizon, List<Share> shares, boolean discounted)
    implements Serializable {
  /** One year's business, undiscounted. */
  public static final Timing UNDISCOUNTED = new Timing(1, List.of(new Share(1, 1, 1)), false);

  /** A share of the amount, when it is paid, and the present value of 1 paid then. */
  public record Share(double share, double time, double discountFactor) implements Serializable {
    static Share at(double share, double time, DiscountCurve curve) {
      return new Share(share, time, curve.factor(time));
    }
  }

  public static Timing at(double horizon, DiscountCurve curve) {
    return new Timing(horizon, List.of(Share.at(1, horizon, curve)), true);
  }

  /** One year's business, paid by a pattern that sums to 1. */
  public static Timing by(Payments pattern, DiscountCurve curve) {
    IntFunction<Share> share = year -> Share.at(pattern.inPeriod(year), pattern.time(year), curve);
    return new Timing(1, IntStream.range(0, pattern.years()).mapToObj(share).toList(), true);
  }

  public Timing on(DiscountCurve curve) {
    Stream<Share> moved = shares.stream().map(each -> Share.at(each.share, each.time, curve));
    return discounted ? new Timing(horizon, moved.toList(), true) : this;
  }

  /** The present value of each 1 of the amount. */
  public double discountFactor() {
    return shares.stream().mapToDouble(each -> each.share * each.discountFactor).sum();
  }

  public double duration() {
    return shares.stream().mapToDouble(each -> each.share * each.time).sum();
  }

  /** The payments of an amount by year, if they follow a pattern. */
  public Optional<Payments> paymentsOf(double amount) {
    double[] amounts = shares.stream().mapToDouble(each -> each.share * amount).toArray();
    return amounts.length > 1 ? Optional.of(Payments.of(amounts)) : Optional.empty();
  }
}
