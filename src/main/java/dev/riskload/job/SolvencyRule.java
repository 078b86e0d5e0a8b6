package dev.riskload.job;

import dev.riskload.model.Reserve;
import java.util.List;

/**
 * The settings of the one-year reserve risk and its risk margin.
 *
 * @param reserves each with the volatility, by year, of its one-year view
 * @param proportional whether SCR(t) follows the best estimate, and is not computed afresh
 */
public record SolvencyRule(
    List<Reserve> reserves,
    double level,
    double costOfCapital,
    double taper,
    double floor,
    boolean proportional) {
  public double weight(int time) {
    return Math.max(StrictMath.pow(taper, time), floor);
  }
}
