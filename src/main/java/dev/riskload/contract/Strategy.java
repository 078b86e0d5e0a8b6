package dev.riskload.contract;

import dev.riskload.model.Stock;
import dev.riskload.pricing.PiecewiseLinear;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** How many shares of an asset the writer of a contract holds (Wacek, 2005). */
public sealed interface Strategy extends Serializable {
  /**
   * The holding from {@code time} to the next trade.
   *
   * @param price the asset's price then
   * @param level the underlying's level then, if {@link #watchesUnderlying}
   */
  double shares(double time, double price, double level);

  default boolean watchesUnderlying() {
    return false;
  }

  /** Bought at the valuation date, and held. */
  record Fixed(double holding) implements Strategy {
    @Override
    public double shares(double time, double price, double level) {
      return holding;
    }
  }

  /**
   * The Black-Scholes delta, as an amount of money, times {@code ratio}.
   *
   * @param model the stock whose dividend yield and volatility the delta assumes
   * @param levelPerPrice the level that each 1 of the asset's price stands for; empty to watch the
   *     underlying itself
   */
  record Delta(
      PiecewiseLinear payoff,
      double expiry,
      Stock model,
      @Nullable Double levelPerPrice,
      double ratio)
      implements Strategy {
    @Override
    public double shares(double time, double price, double level) {
      double watched = levelPerPrice == null ? level : levelPerPrice * price;
      double left = expiry - time;
      double kept = StrictMath.exp(-model.dividendYield() * left);
      double forward = watched * kept * model.curve().factor(time) / model.curve().factor(expiry);
      return ratio
          * kept
          * payoff.lognormalDelta(forward, model.volatility() * Math.sqrt(left))
          * watched
          / price;
    }

    @Override
    public boolean watchesUnderlying() {
      return levelPerPrice == null;
    }
  }
}
