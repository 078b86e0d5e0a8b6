package dev.riskload;

import dev.riskload.numeric.Require;
import dev.riskload.pricing.ConstantCost;
import dev.riskload.pricing.Distortion;
import dev.riskload.pricing.DualMoment;
import dev.riskload.pricing.PiecewiseLinear;
import dev.riskload.pricing.ProportionalHazard;
import dev.riskload.pricing.ScaledWang;
import dev.riskload.pricing.StudentWang;
import dev.riskload.pricing.TailMean;
import dev.riskload.pricing.Wang;

/**
 * A distortion g, applied to the probability of an outcome as bad or worse: the survival function
 * of a loss, or the CDF of an asset. Instances are immutable. A parameter out of range throws
 * {@link IllegalArgumentException}.
 */
public final class Transform {
  private final Distortion distortion;

  private Transform(Distortion distortion) {
    this.distortion = distortion;
  }

  /** Φ(Φ⁻¹(s) + λ). A positive λ raises a loss and lowers an asset. */
  public static Transform wang(double lambda) {
    return new Transform(new Wang(lambda));
  }

  /** Φ(b Φ⁻¹(s) + λ), for a positive b. A b below 1 widens the distribution. */
  public static Transform wang(double lambda, double b) {
    return new Transform(
        new ScaledWang(lambda, PiecewiseLinear.constant(Require.positive("b", b))));
  }

  /** Q(Φ⁻¹(s) + λ), with Q Student's t on {@code k} degrees of freedom. */
  public static Transform studentT(double lambda, double k) {
    return new Transform(new StudentWang(lambda, k));
  }

  /** s^α, for α above 0 and at most 1. */
  public static Transform proportionalHazard(double alpha) {
    return new Transform(new ProportionalHazard(alpha));
  }

  /** 1 − (1 − s)^m, for m of 1 or more. */
  public static Transform dualMoment(double m) {
    return new Transform(new DualMoment(m));
  }

  /** min(1, s / (1 − level)), for a level of at least 0 and below 1. */
  public static Transform tvar(double level) {
    return new Transform(new TailMean(level));
  }

  /** (rate + s) / (1 + rate) for s above 0, with a rate of 0 or more. */
  public static Transform constantCostOfCapital(double rate) {
    return new Transform(new ConstantCost(rate));
  }

  /** g(s), for s from 0 to 1. */
  public double apply(double probability) {
    Require.that(
        probability >= 0 && probability <= 1,
        "probability must be from 0 to 1, but is " + probability);
    return distortion.apply(probability);
  }

  Distortion distortion() {
    return distortion;
  }
}
