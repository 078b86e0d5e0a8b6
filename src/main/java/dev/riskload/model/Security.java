package dev.riskload.model;

import dev.riskload.numeric.Require;
import dev.riskload.pricing.DiscountCurve;
import dev.riskload.pricing.Side;
import java.io.Serializable;

/**
 * The terms of a stock or an index (Wang 2002, eq. 4). Contracts see the quoted price, which grows
 * at the drift less the dividend yield.
 *
 * @param drift the expected total return a year, continuously compounded
 * @param volatility a year, in the long run
 * @param lognormal whether the volatility is constant, so that every moment is finite
 */
public record Security(
    String name,
    Side side,
    double spot,
    double drift,
    double dividendYield,
    double volatility,
    boolean lognormal,
    double horizon,
    DiscountCurve curve)
    implements Serializable {
  public Security {
    Require.positive("spot", spot);
    Require.finite("drift", drift);
    Require.finite("dividendYield", dividendYield);
    Require.positive("volatility", volatility);
    Require.positive("horizon", horizon);
  }

  /** With its spot price and its volatility each multiplied, on another curve. */
  public Security changed(double spotFactor, double volatilityFactor, DiscountCurve other) {
    double price = spotFactor * spot;
    double sigma = volatilityFactor * volatility;
    return new Security(name, side, price, drift, dividendYield, sigma, lognormal, horizon, other);
  }

  public Security heldFor(double years) {
    return new Security(
        name, side, spot, drift, dividendYield, volatility, lognormal, years, curve);
  }

  /** Of one share held to the horizon, with its dividends reinvested. */
  public Risk.Mean mean() {
    double expected = spot * StrictMath.exp(drift * horizon);
    return new Risk.Mean(expected, expected * curve.factor(horizon));
  }

  /** The mean of the quoted price at a time. */
  public double meanPrice(double time) {
    return spot * StrictMath.exp((drift - dividendYield) * time);
  }

  /** Eq. 6, (μ − r)√t / σ: the λ at which a lognormal share held to time t is worth its spot. */
  public double impliedLambda(double time) {
    return -side.sign() * (drift - curve.rate(time)) * Math.sqrt(time) / volatility;
  }
}
