package dev.riskload.model;

import dev.riskload.distribution.Tails;
import dev.riskload.pricing.Side;

/**
 * One column of a table of joint scenarios that is too large for memory. It is binned on the
 * executors, and a summary of the bins stands in for it wherever paths are simulated.
 *
 * @param scale what the column is multiplied by
 */
public record ScannedRisk(
    String name, Side side, Timing timing, String driver, int column, double scale)
    implements StaticRisk {
  @Override
  public String kind() {
    return "sample";
  }

  @Override
  public RiskPaths paths(Stage stage) {
    throw new IllegalStateException(
        name + " must be replaced by its summary before it is simulated");
  }

  @Override
  public Tails tails() {
    return Tails.BOUNDED;
  }
}
