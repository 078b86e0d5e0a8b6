package dev.riskload.pricing;

import dev.riskload.distribution.Quadrature;
import dev.riskload.distribution.Tails;
import dev.riskload.numeric.Require;
import java.util.stream.DoubleStream;

/** notional × max(level, 0)^exponent. */
public record PowerPayoff(double exponent, double notional) implements Payoff {
  public PowerPayoff {
    Require.positive("exponent", exponent);
    Require.positive("notional", notional);
  }

  @Override
  public double at(double level) {
    return Math.min(Quadrature.HUGE, notional * StrictMath.pow(Math.max(level, 0), exponent));
  }

  @Override
  public DoubleStream breaks() {
    return DoubleStream.of(0);
  }

  @Override
  public int direction() {
    return 1;
  }

  @Override
  public Tails tails(Tails level) {
    return Tails.above(level.upper().raisedTo(exponent));
  }
}
