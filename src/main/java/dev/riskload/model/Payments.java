package dev.riskload.model;

import dev.riskload.numeric.Require;
import dev.riskload.numeric.Roots;
import dev.riskload.pricing.DiscountCurve;
import java.io.Serializable;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/** Expected payments by future year, each made in the middle of its year. Any may be negative. */
public final class Payments implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] amounts;

  private Payments(double[] amounts) {
    this.amounts = amounts;
  }

  /** The amounts paid at 0.5, 1.5, ... years. */
  public static Payments of(double... amounts) {
    Require.that(amounts.length > 0, "there must be at least one payment");
    Arrays.stream(amounts).forEach(amount -> Require.finite("a payment", amount));
    return new Payments(amounts.clone());
  }

  /** When the payment of {@code year}, counted from 0, is made. */
  public static double time(int year) {
    return year + 0.5;
  }

  public int years() {
    return amounts.length;
  }

  public double amount(int year) {
    return amounts[year];
  }

  public double total() {
    return unpaid(0);
  }

  Payments times(double factor) {
    return new Payments(Arrays.stream(amounts).map(amount -> factor * amount).toArray());
  }

  /** What is paid up to a time, if each year's amount is paid evenly over that year. */
  public double paidBy(double time) {
    return Indexed.sum(years(), year -> amounts[year] * Math.max(0, Math.min(1, time - year)));
  }

  /**
   * Those left after some time, by year from then. A new year straddles two old ones, whose parts
   * are discounted or accrued to its middle, so that their present value is kept.
   */
  public Payments after(double time, DiscountCurve curve) {
    int whole = (int) Math.min(time, years());
    double part = time - Math.floor(time);
    double[] padded = Arrays.copyOf(amounts, years() + 2);
    double[] left = new double[Math.max(1, years() - whole)];
    for (int year = 0; year < left.length; year++) {
      double early = curve.factor(time(year) - part / 2) / curve.factor(time(year));
      double late = curve.factor(year + 1 - part / 2) / curve.factor(time(year));
      left[year] =
          (1 - part) * padded[whole + year] * early + part * padded[whole + year + 1] * late;
    }
    return new Payments(left);
  }

  /** What is still to be paid at the start of {@code year}. */
  public double unpaid(int year) {
    return Arrays.stream(amounts, year, amounts.length).sum();
  }

  /** The unpaid amount averaged over {@code year}. These add up to total × duration. */
  public double averageUnpaid(int year) {
    return unpaid(year + 1) + amounts[year] / 2;
  }

  /** The sum of the payments, each multiplied by a function of its time. */
  public double weightedBy(DoubleUnaryOperator weight) {
    return Indexed.sum(years(), year -> amounts[year] * weight.applyAsDouble(time(year)));
  }

  /** Whether the sum is positive, and its mean time lies among the times of payment. */
  public boolean isRegular() {
    double meanTime = weightedBy(time -> time) / total();
    return total() > 0 && meanTime > 0 && meanTime <= time(years() - 1) * (1 + 1e-12);
  }

  /** The mean time of payment. Unless they are {@link #isRegular}, payments count by their size. */
  public double duration() {
    Payments weights =
        isRegular() ? this : new Payments(Arrays.stream(amounts).map(Math::abs).toArray());
    return weights.total() == 0 ? time(0) : weights.weightedBy(time -> time) / weights.total();
  }

  /**
   * The standard deviation of the undiscounted sum when each payment is multiplied by X(t), a
   * geometric Brownian motion of mean 1. The variance ΣΣ Pᵢ Pⱼ (exp(v(min(tᵢ, tⱼ))) − 1) is
   * regrouped by year, which leaves no term negative.
   */
  public double standardDeviation(Volatility volatility) {
    double variance = 0;
    double before = 0;
    for (int year = 0; year < years(); year++) {
      double after = StrictMath.expm1(volatility.variance(0, time(year)));
      variance += unpaid(year) * unpaid(year) * (after - before);
      before = after;
    }
    return Math.sqrt(variance);
  }

  /** The constant volatility that gives the undiscounted sum this standard deviation. */
  public OptionalDouble volatilityFor(double deviation) {
    double highest = Math.sqrt(Volatility.MAX_LOG_VARIANCE / time(years() - 1));
    return Roots.between(0, highest, sigma -> standardDeviation(Volatility.of(sigma)) - deviation);
  }
}
