package dev.riskload.model;

import dev.riskload.distribution.Tail;
import dev.riskload.distribution.Tails;
import dev.riskload.pricing.DiscountCurve;
import dev.riskload.pricing.Side;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Unpaid losses whose estimate follows a geometric Brownian motion X of mean 1 (Wang 2002, Part
 * Three): the payment at time t is the expected payment times X(t).
 */
public record Reserve(
    String name, Side side, Payments payments, Volatility volatility, DiscountCurve curve)
    implements Risk {

  @Override
  public String kind() {
    return "reserve";
  }

  @Override
  public Optional<Mean> mean() {
    return Optional.of(new Mean(expected(), bestEstimate()));
  }

  @Override
  public Tails tails() {
    Tails one = volatility.variance(0, end()) == 0 ? Tails.BOUNDED : Tails.above(Tail.LOGNORMAL);
    return IntStream.range(0, payments.years())
        .mapToObj(year -> one.times(payments.amount(year)))
        .reduce(Tails.BOUNDED, Tails::plus);
  }

  public Reserve withPayments(Payments others) {
    return new Reserve(name, side, others, volatility, curve);
  }

  public Reserve withVolatility(Volatility other) {
    return new Reserve(name, side, payments, other, curve);
  }

  /** What is expected to be left after some years, on the same curve. */
  public Reserve after(double years) {
    return new Reserve(name, side, payments.after(years, curve), volatility.after(years), curve);
  }

  public double expected() {
    return payments.total();
  }

  public double bestEstimate() {
    return payments.weightedBy(curve::factor);
  }

  @Override
  public double duration() {
    return payments.duration();
  }

  /** The time of the last payment. */
  public double end() {
    return Payments.time(payments.years() - 1);
  }

  /** Eq. 14: each payment discounted at r − λ₁σ(t), or at r + λ₁σ(t) for an asset. */
  public double riskAdjustedValue(double lambdaPerYear) {
    double price = side.sign() * lambdaPerYear;
    return payments.weightedBy(
        time -> curve.factor(time) * StrictMath.exp(price * volatility.accumulated(time)));
  }

  /** Wang's σ₁ = ∫σR dt / ∫R dt, with R the unpaid share. It needs regular payments. */
  public double averageVolatility() {
    return volatility.changesBefore(end()).findAny().isEmpty()
        ? volatility.inYear(0)
        : payments.weightedBy(volatility::accumulated) / payments.weightedBy(time -> time);
  }

  /** A step must not straddle a change of volatility, or its correlations would be off. */
  @Override
  public DoubleStream times() {
    return DoubleStream.concat(
        IntStream.range(0, payments.years()).mapToDouble(Payments::time),
        volatility.changesBefore(end()));
  }

  @Override
  public double exposure(double time) {
    return volatility.inYear((int) time) * payments.weightedBy(paid -> paid > time ? 1 : 0);
  }

  @Override
  public RiskPaths paths(Stage stage) {
    return new GeometricPaths(
        stage, name, volatility, time -> payment(time) * curve.factor(time), this::payment);
  }

  private double payment(double time) {
    int year = (int) time;
    return time == Payments.time(year) ? payments.amount(year) : 0;
  }
}
