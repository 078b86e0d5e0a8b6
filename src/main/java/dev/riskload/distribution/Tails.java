package dev.riskload.distribution;

import java.io.Serializable;

/** Both tails of a distribution. */
public record Tails(Tail lower, Tail upper) implements Serializable {
  public static final Tails BOUNDED = above(Tail.BOUNDED);

  /** For a distribution that is bounded below. */
  public static Tails above(Tail upper) {
    return new Tails(Tail.BOUNDED, upper);
  }

  /** The tails of a multiple of the variable. */
  public Tails times(double factor) {
    return factor == 0
        ? BOUNDED
        : factor > 0 ? this : new Tails(/* lower= */ upper, /* upper= */ lower);
  }

  /** The tails of a sum, assuming that nothing in it cancels. */
  public Tails plus(Tails other) {
    return new Tails(lower.heavier(other.lower), upper.heavier(other.upper));
  }

  public boolean hasMoment(double order) {
    return lower.hasMoment(order) && upper.hasMoment(order);
  }
}
