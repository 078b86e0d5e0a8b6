package dev.riskload.valuation.capital;

import dev.riskload.distribution.Outcomes;

/** Each member's mean over the outcomes that make up the total's TVaR. These add up to it. */
public final class CoTvar {
  private final Outcomes total;
  private final double[] weights;

  /** The members are the passengers of {@code outcomes}. */
  public CoTvar(Outcomes outcomes, double level) {
    total = outcomes.splitAt(outcomes.quantile(level));
    weights = total.tailWeights(level);
  }

  public double tailValue(int member) {
    return total.passengerMean(member, weights);
  }
}
