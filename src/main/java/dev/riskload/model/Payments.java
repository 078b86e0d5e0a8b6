package dev.riskload.model;

import dev.riskload.numeric.Require;
import dev.riskload.numeric.Roots;
import dev.riskload.pricing.DiscountCurve;
import java.io.Serializable;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Expected payments by future period, each made in the middle of its own. Any may be negative. */
public final class Payments implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] amounts;

  /** Where each period ends, in months. The first starts now. */
  private final double[] ends;

  private Payments(double[] amounts, double[] ends) {
    this.amounts = amounts;
    this.ends = ends;
  }

  /** The amounts paid at 0.5, 1.5, ... years. */
  public static Payments of(double... amounts) {
    return byPeriod(amounts, Indexed.array(amounts.length, year -> 12.0 * (year + 1)));
  }

  /** {@code ends} are in months from now, and rise. */
  public static Payments byPeriod(double[] amounts, double[] ends) {
    Require.that(
        amounts.length > 0 && amounts.length == ends.length,
        "there must be at least one payment, and a period for each");
    Arrays.stream(amounts).forEach(amount -> Require.finite("a payment", amount));
    return new Payments(amounts.clone(), ends.clone());
  }

  public int periods() {
    return amounts.length;
  }

  /** When the payment of a period is made, in years. */
  public double time(int period) {
    return (start(period) + ends[period]) / 24;
  }

  public double inPeriod(int period) {
    return amounts[period];
  }

  public double lastTime() {
    return time(periods() - 1);
  }

  /** What is paid at exactly this time. */
  public double at(double time) {
    int period = -Arrays.binarySearch(ends, 12 * time) - 1;
    return period >= 0 && period < periods() && time(period) == time ? amounts[period] : 0;
  }

  public boolean areYearly() {
    return IntStream.range(0, periods()).allMatch(period -> ends[period] == 12.0 * (period + 1));
  }

  public int years() {
    return (int) Math.ceil(lastTime());
  }

  /** The sum of those paid in a year, counted from 0. */
  public double amount(int year) {
    return between(year, year + 1.0).sum();
  }

  public double total() {
    return unpaid(0);
  }

  /** Each payment multiplied by a function of its time. */
  public Payments times(DoubleUnaryOperator factor) {
    return new Payments(
        Indexed.array(periods(), period -> amounts[period] * factor.applyAsDouble(time(period))),
        ends);
  }

  /** What is paid up to a time, if each period's amount is paid evenly over that period. */
  public double paidBy(double time) {
    return Indexed.sum(periods(), period -> amounts[period] * shareBy(period, 12 * time));
  }

  /**
   * Those left after some time. Yearly ones stay yearly: a new year straddles two old ones, whose
   * parts are discounted or accrued to its middle, so that their present value is kept.
   */
  public Payments after(double time, DiscountCurve curve) {
    if (!areYearly()) {
      int[] left =
          IntStream.range(0, periods()).filter(period -> ends[period] > 12 * time + 1e-9).toArray();
      return left.length == 0
          ? of(0)
          : new Payments(
              IntStream.of(left)
                  .mapToDouble(period -> amounts[period] * (1 - shareBy(period, 12 * time)))
                  .toArray(),
              IntStream.of(left).mapToDouble(period -> ends[period] - 12 * time).toArray());
    }
    int whole = (int) Math.min(time, years());
    double part = time - Math.floor(time);
    double[] padded = Arrays.copyOf(amounts, years() + 2);
    double[] left = new double[Math.max(1, years() - whole)];
    for (int year = 0; year < left.length; year++) {
      double early = curve.factor(year + 0.5 - part / 2) / curve.factor(year + 0.5);
      double late = curve.factor(year + 1 - part / 2) / curve.factor(year + 0.5);
      left[year] =
          (1 - part) * padded[whole + year] * early + part * padded[whole + year + 1] * late;
    }
    return of(left);
  }

  /** What is still to be paid at the start of {@code year}. */
  public double unpaid(int year) {
    return between(year, Double.POSITIVE_INFINITY).sum();
  }

  /** The unpaid amount averaged over {@code year}. These add up to total × duration. */
  public double averageUnpaid(int year) {
    return weightedBy(time -> Math.max(0, Math.min(1, time - year)));
  }

  /** The sum of the payments, each multiplied by a function of its time. */
  public double weightedBy(DoubleUnaryOperator weight) {
    return Indexed.sum(periods(), period -> amounts[period] * weight.applyAsDouble(time(period)));
  }

  /** Whether the sum is positive, and its mean time lies among the times of payment. */
  public boolean isRegular() {
    double meanTime = weightedBy(time -> time) / total();
    return total() > 0 && meanTime > 0 && meanTime <= lastTime() * (1 + 1e-12);
  }

  /** The mean time of payment. Unless they are {@link #isRegular}, payments count by their size. */
  public double duration() {
    Payments weights = isRegular() ? this : sizes();
    return weights.total() == 0 ? time(0) : weights.weightedBy(time -> time) / weights.total();
  }

  /** How far into a year its payments fall, on average by their size; 0.5 if it has none. */
  public double timeIn(int year) {
    Payments sizes = sizes();
    double weighted = sizes.weightedBy(time -> time > year && time <= year + 1 ? time - year : 0);
    return weighted == 0 ? 0.5 : weighted / sizes.amount(year);
  }

  /**
   * The standard deviation of the undiscounted sum when each payment is multiplied by X(t), a
   * geometric Brownian motion of mean 1. The variance ΣΣ Pᵢ Pⱼ (exp(v(min(tᵢ, tⱼ))) − 1) is
   * regrouped by period, which leaves no term negative.
   */
  public double standardDeviation(Volatility volatility) {
    double variance = 0;
    double before = 0;
    for (int period = 0; period < periods(); period++) {
      double after = StrictMath.expm1(volatility.variance(0, time(period)));
      double unpaid = Arrays.stream(amounts, period, periods()).sum();
      variance += unpaid * unpaid * (after - before);
      before = after;
    }
    return Math.sqrt(variance);
  }

  /** The constant volatility that gives the undiscounted sum this standard deviation. */
  public OptionalDouble volatilityFor(double deviation) {
    double highest = Math.sqrt(Volatility.MAX_LOG_VARIANCE / lastTime());
    return Roots.between(0, highest, sigma -> standardDeviation(Volatility.of(sigma)) - deviation);
  }

  private Payments sizes() {
    return new Payments(Arrays.stream(amounts).map(Math::abs).toArray(), ends);
  }

  private DoubleStream between(double from, double to) {
    return IntStream.range(0, periods())
        .filter(period -> time(period) > from && time(period) <= to)
        .mapToDouble(period -> amounts[period]);
  }

  private double start(int period) {
    return period == 0 ? 0 : ends[period - 1];
  }

  private double shareBy(int period, double month) {
    return Math.max(0, Math.min(1, (month - start(period)) / (ends[period] - start(period))));
  }
}
