package dev.riskload.distribution;

import dev.riskload.numeric.Require;

/** Survival exp(−(x / scale)^shape). */
public record Weibull(double shape, double scale) implements HazardLaw {
  public Weibull {
    Require.positive("shape", shape);
    Require.positive("scale", scale);
  }

  @Override
  public double hazard(double value) {
    return StrictMath.pow(Math.max(value, 0) / scale, shape);
  }

  @Override
  public double atHazard(double hazard) {
    return scale * StrictMath.pow(hazard, 1 / shape);
  }

  @Override
  public Tails tails() {
    return Tails.above(Tail.light(2 / shape));
  }
}
