package dev.riskload.pricing;

import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Tail;
import dev.riskload.distribution.Tails;
import dev.riskload.numeric.Require;
import java.util.OptionalDouble;

/** g(s) = (rate + s) / (1 + rate) above 0: every layer of capital earns {@code rate}. */
public record ConstantCost(double rate) implements Distortion {
  public ConstantCost {
    Require.notNegative("rate", rate);
  }

  @Override
  public double apply(double survival) {
    return survival > 0 ? (rate + survival) / (1 + rate) : 0;
  }

  @Override
  public double dual(double cumulative) {
    return cumulative < 1 ? cumulative / (1 + rate) : 1;
  }

  @Override
  public OptionalDouble slopeAtOne() {
    return OptionalDouble.of(1 / (1 + rate));
  }

  @Override
  public boolean isIdentity() {
    return rate == 0;
  }

  /** The worst outcome has a weight of its own, however remote it is. */
  @Override
  public boolean hasPrice(Tail tail, boolean adverse) {
    return (adverse && rate > 0) ? tail.kind() == Tail.Kind.BOUNDED : tail.hasMoment(1);
  }

  /** That weight belongs on the bound itself, so none of it is in doubt. */
  @Override
  public double shareBeyondReach(Outcomes outcomes, Tails tails, Side side) {
    return new Wang(0).shareBeyondReach(outcomes, tails, side);
  }
}
