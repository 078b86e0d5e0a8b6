package dev.riskload.model;

import dev.riskload.distribution.Tail;
import dev.riskload.distribution.Tails;
import dev.riskload.pricing.Side;
import java.util.Optional;

/** A risk with a quoted price at every time up to its horizon: a stock, however it moves. */
public interface Traded extends Risk {
  /** The stock's terms, with its long-run volatility. */
  Stock stock();

  /** With its spot price and its volatility each multiplied. */
  Traded scaled(double spotFactor, double volatilityFactor);

  @Override
  default String name() {
    return stock().name();
  }

  @Override
  default String kind() {
    return "stock";
  }

  @Override
  default Side side() {
    return stock().side();
  }

  @Override
  default Optional<Mean> mean() {
    return Optional.of(new Mean(stock().expected(), stock().bestEstimate()));
  }

  @Override
  default double duration() {
    return stock().horizon();
  }

  @Override
  default Tails tails() {
    return Tails.above(Tail.LOGNORMAL);
  }
}
