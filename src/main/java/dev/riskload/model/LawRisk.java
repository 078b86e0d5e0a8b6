package dev.riskload.model;

import dev.riskload.distribution.Law;
import dev.riskload.distribution.Tails;
import dev.riskload.pricing.Side;

/** A named distribution, or a sample with a fitted tail. */
public record LawRisk(String name, String kind, Side side, Timing timing, Law law)
    implements StaticRisk {
  @Override
  public double atScore(double score) {
    return law.atScore(score);
  }

  @Override
  public Tails tails() {
    return law.tails();
  }
}
