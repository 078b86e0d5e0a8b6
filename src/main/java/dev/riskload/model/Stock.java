package dev.riskload.model;

import dev.riskload.numeric.Require;
import dev.riskload.pricing.DiscountCurve;
import dev.riskload.pricing.Side;
import java.util.stream.DoubleStream;

/**
 * A stock or index that follows geometric Brownian motion (Wang 2002, eq. 4).
 *
 * <p>The unit is one share held to the horizon with its dividends reinvested. Contracts see the
 * quoted price, which grows at the drift less the dividend yield.
 *
 * @param drift the expected total return, continuously compounded
 */
public record Stock(
    String name,
    Side side,
    double spot,
    double drift,
    double dividendYield,
    double volatility,
    double horizon,
    DiscountCurve curve)
    implements Traded {

  public Stock {
    Require.positive("spot", spot);
    Require.finite("drift", drift);
    Require.finite("dividendYield", dividendYield);
    Require.positive("volatility", volatility);
    Require.positive("horizon", horizon);
  }

  @Override
  public Stock stock() {
    return this;
  }

  @Override
  public Stock scaled(double spotFactor, double volatilityFactor) {
    return new Stock(
        name,
        side,
        spotFactor * spot,
        drift,
        dividendYield,
        volatilityFactor * volatility,
        horizon,
        curve);
  }

  public double expected() {
    return spot * StrictMath.exp(drift * horizon);
  }

  public double bestEstimate() {
    return expected() * curve.factor(horizon);
  }

  /** The mean of the quoted price at a time. */
  public double meanPrice(double time) {
    return spot * StrictMath.exp((drift - dividendYield) * time);
  }

  /** Eq. 6, (μ − r)√t / σ: the λ at which a share held to {@code time} is worth the spot price. */
  public double impliedLambda(double time) {
    return -side.sign() * (drift - curve.rate(time)) * Math.sqrt(time) / volatility;
  }

  @Override
  public DoubleStream times() {
    return DoubleStream.of(horizon);
  }

  @Override
  public RiskPaths paths(Stage stage) {
    return new GeometricPaths(
        stage,
        name,
        Volatility.of(volatility),
        time -> time == horizon ? bestEstimate() : 0,
        this::meanPrice);
  }
}
