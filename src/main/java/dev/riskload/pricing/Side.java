package dev.riskload.pricing;

import dev.riskload.distribution.Outcomes;

/** Which way a unit hurts its holder: a loss by being large, an asset by being small. */
public enum Side {
  LOSS,
  ASSET;

  /** What turns the unit's value into a loss. */
  public int sign() {
    return this == LOSS ? 1 : -1;
  }

  public Side opposite() {
    return this == LOSS ? ASSET : LOSS;
  }

  /** The distribution of the value times {@link #sign}. */
  public Outcomes asLoss(Outcomes outcomes) {
    return this == LOSS ? outcomes : outcomes.negated();
  }
}
