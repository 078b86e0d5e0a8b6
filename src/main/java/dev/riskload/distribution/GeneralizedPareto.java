package dev.riskload.distribution;

import dev.riskload.numeric.Require;

/** Survival (1 + shape × (x − threshold) / scale)^(−1/shape); exponential at a shape of 0. */
public record GeneralizedPareto(double shape, double scale, double threshold) implements HazardLaw {
  public GeneralizedPareto {
    Require.finite("shape", shape);
    Require.positive("scale", scale);
    Require.finite("threshold", threshold);
  }

  /** The actuarial Pareto, with survival (1 + x / scale)^−shape. */
  public static GeneralizedPareto pareto(double shape, double scale) {
    return new GeneralizedPareto(1 / Require.positive("shape", shape), scale / shape, 0);
  }

  @Override
  public double hazard(double value) {
    double excess = Math.max(value - threshold, 0) / scale;
    return shape == 0 ? excess : StrictMath.log1p(Math.max(shape * excess, -1)) / shape;
  }

  @Override
  public double atHazard(double hazard) {
    return threshold + scale * (shape == 0 ? hazard : StrictMath.expm1(shape * hazard) / shape);
  }

  @Override
  public Tails tails() {
    return Tails.above(
        shape > 0 ? Tail.power(1 / shape) : shape == 0 ? Tail.light(2) : Tail.BOUNDED);
  }
}
