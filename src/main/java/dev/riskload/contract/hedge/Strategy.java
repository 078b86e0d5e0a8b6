package dev.riskload.contract.hedge;

import dev.riskload.model.Security;
import dev.riskload.numeric.Kernel;
import dev.riskload.pricing.LognormalDelta;
import dev.riskload.pricing.PiecewiseLinear;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How many shares of an asset the writer of a contract holds (Wacek, 2005). */
sealed interface Strategy extends Serializable {
  /** The holdings from one time to the next trade, on a block of paths. */
  interface Holdings {
    /** {@code levels} are the underlying's, if {@link #watchesUnderlying}. */
    void fill(double[] prices, double[] levels, double[] shares);
  }

  /** The holding at the valuation date, given the asset's price and the underlying's level. */
  double opening(double price, double level);

  /** For each of some later times. They share scratch space, and belong to one thread. */
  List<Holdings> at(double[] times, Kernel kernel);

  default boolean watchesUnderlying() {
    return false;
  }

  /** Bought at the valuation date, and held. */
  record Fixed(double holding) implements Strategy {
    @Override
    public double opening(double price, double level) {
      return holding;
    }

    @Override
    public List<Holdings> at(double[] times, Kernel kernel) {
      return Collections.nCopies(
          times.length, (prices, levels, shares) -> Arrays.fill(shares, holding));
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
      Security model,
      @Nullable Double levelPerPrice,
      double ratio)
      implements Strategy {
    @Override
    public double opening(double price, double level) {
      double watched = levelPerPrice == null ? level : levelPerPrice * price;
      double forward = watched * kept(0) / model.curve().factor(expiry);
      return ratio * kept(0) * payoff.lognormalDelta(forward, deviation(0)) * watched / price;
    }

    @Override
    public List<Holdings> at(double[] times, Kernel kernel) {
      var delta = new LognormalDelta(payoff, kernel);
      return Arrays.stream(times).mapToObj(time -> at(time, delta)).toList();
    }

    private Holdings at(double time, LognormalDelta delta) {
      double scale = kept(time) * (levelPerPrice == null ? 1 : levelPerPrice);
      double growth =
          StrictMath.log(scale * model.curve().factor(time) / model.curve().factor(expiry));
      double deviation = deviation(time);
      return (prices, levels, shares) -> {
        delta.fill(levels, growth, deviation, ratio * scale, shares);
        for (int path = 0; watchesUnderlying() && path < shares.length; path++) {
          shares[path] *= levels[path] / prices[path];
        }
      };
    }

    /** The share of the price that is not paid out as dividends before expiry. */
    private double kept(double time) {
      return StrictMath.exp(-model.dividendYield() * (expiry - time));
    }

    private double deviation(double time) {
      return model.volatility() * Math.sqrt(expiry - time);
    }

    @Override
    public boolean watchesUnderlying() {
      return levelPerPrice == null;
    }
  }
}
