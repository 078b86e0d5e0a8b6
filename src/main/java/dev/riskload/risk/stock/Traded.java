package dev.riskload.risk.stock;

import dev.riskload.distribution.Tail;
import dev.riskload.distribution.Tails;
import dev.riskload.model.Risk;
import dev.riskload.model.Security;
import dev.riskload.model.Volatility;
import dev.riskload.model.Volumes;
import dev.riskload.pricing.DiscountCurve;
import dev.riskload.pricing.Side;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A stock, however it moves. The unit is one share held to the horizon, with its dividends
 * reinvested.
 */
interface Traded extends Risk {
  Security stock();

  /** With its spot price and its volatility each multiplied, on another curve. */
  Traded changed(double spotFactor, double volatilityFactor, DiscountCurve curve);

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
    return Optional.of(stock().mean());
  }

  @Override
  default double duration() {
    return stock().horizon();
  }

  @Override
  default Tails tails() {
    return Tails.above(Tail.LOGNORMAL);
  }

  @Override
  default Optional<Security> security() {
    return Optional.of(stock());
  }

  @Override
  default Risk discountedBy(DiscountCurve curve) {
    return changed(1, 1, curve);
  }

  @Override
  default Risk scaled(Volumes volumes) {
    return changed(volumes.factor(name()), 1, stock().curve());
  }

  @Override
  default Optional<Risk> withVolatilityTimes(double factor) {
    return Optional.of(changed(1, factor, stock().curve()));
  }

  @Override
  default double logVariance() {
    return Volatility.of(stock().volatility()).variance(0, stock().horizon());
  }

  @Override
  default OptionalDouble volume() {
    return OptionalDouble.of(stock().spot());
  }
}
