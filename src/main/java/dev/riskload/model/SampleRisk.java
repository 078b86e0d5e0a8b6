package dev.riskload.model;

import dev.riskload.distribution.Tails;
import dev.riskload.pricing.Side;

/** One column of a table of joint scenarios. */
public record SampleRisk(String name, Side side, Timing timing, ScenarioTable table, int column)
    implements StaticRisk {
  @Override
  public String kind() {
    return "sample";
  }

  @Override
  public String driver() {
    return table.driver();
  }

  @Override
  public double atScore(double score) {
    return table.atScore(column, score);
  }

  @Override
  public Tails tails() {
    return Tails.BOUNDED;
  }
}
