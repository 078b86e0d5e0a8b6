package dev.riskload.risk.catastrophe;

import dev.riskload.distribution.HazardLaw;
import dev.riskload.distribution.Tails;
import dev.riskload.numeric.Gaussian;
import dev.riskload.pricing.PiecewiseLinear;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A law read from an exceedance curve. The loss is straight in the cumulative hazard between the
 * points, and stays at the last one beyond it.
 */
final class CurveLaw implements HazardLaw {
  private static final long serialVersionUID = 1;

  private final double[] hazards;
  private final PiecewiseLinear lossByHazard;
  private final PiecewiseLinear hazardByLoss;
  private final double least;
  private final double greatest;

  /** Hazards rise from 0, and losses do not fall. */
  CurveLaw(double[] hazards, double[] losses) {
    this.hazards = hazards.clone();
    lossByHazard = new PiecewiseLinear(0, hazards, losses, 0);
    hazardByLoss = new PiecewiseLinear(0, losses, hazards, 0);
    least = losses[0];
    greatest = losses[losses.length - 1];
  }

  @Override
  public double hazard(double value) {
    return value < least
        ? 0
        : value >= greatest ? Double.POSITIVE_INFINITY : hazardByLoss.at(Math.nextUp(value));
  }

  @Override
  public double atHazard(double hazard) {
    return lossByHazard.at(Math.min(hazard, hazards[hazards.length - 1] + 1));
  }

  @Override
  public Tails tails() {
    return Tails.BOUNDED;
  }

  @Override
  public DoubleStream breaks() {
    return Arrays.stream(hazards)
        .map(hazard -> Gaussian.score(-StrictMath.expm1(-hazard), StrictMath.exp(-hazard)));
  }
}
