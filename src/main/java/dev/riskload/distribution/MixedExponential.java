package dev.riskload.distribution;

import dev.riskload.numeric.Require;
import java.util.Arrays;

/** Survival Σ weight × exp(−x / mean), with the weights scaled to sum to 1. */
public final class MixedExponential implements HazardLaw {
  private static final long serialVersionUID = 1;
  private static final int MAX_ITERATIONS = 200;

  private final double[] means;
  private final double[] weights;

  public MixedExponential(double[] means, double[] weights) {
    Require.that(
        means.length > 0 && means.length == weights.length,
        "there must be one weight for each mean");
    this.means = Arrays.stream(means).map(mean -> Require.positive("a mean", mean)).toArray();
    double sum = Arrays.stream(weights).map(weight -> Require.positive("a weight", weight)).sum();
    this.weights = Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  @Override
  public double hazard(double value) {
    double below = 0;
    double above = 0;
    for (int i = 0; i < means.length; i++) {
      below -= weights[i] * StrictMath.expm1(-Math.max(value, 0) / means[i]);
      above += weights[i] * StrictMath.exp(-Math.max(value, 0) / means[i]);
    }
    return below < above ? -StrictMath.log1p(-below) : -StrictMath.log(above);
  }

  /** The hazard is concave, so Newton's method climbs to the root from 0 and never passes it. */
  @Override
  public double atHazard(double hazard) {
    double value = 0;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      double reached = hazard(value);
      double rate = 0;
      for (int i = 0; i < means.length; i++) {
        rate += weights[i] / means[i] * StrictMath.exp(reached - value / means[i]);
      }
      double step = (hazard - reached) / rate;
      if (!(step > 1e-14 * value)) {
        break;
      }
      value += step;
    }
    return value;
  }

  @Override
  public Tails tails() {
    return Tails.above(Tail.light(2));
  }
}
