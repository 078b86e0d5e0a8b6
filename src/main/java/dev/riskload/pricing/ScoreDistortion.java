package dev.riskload.pricing;

import dev.riskload.numeric.Gaussian;

/** A distortion of the form Q(h(Φ⁻¹(s))), with Q a symmetric CDF and h increasing. */
interface ScoreDistortion extends Distortion {
  /** h, for a finite score. */
  double shift(double score);

  /** Q. */
  default double cdf(double score) {
    return Gaussian.cdf(score);
  }

  @Override
  default double apply(double survival) {
    return survival <= 0 ? 0 : survival >= 1 ? 1 : cdf(shift(Gaussian.quantile(survival)));
  }

  @Override
  default double dual(double cumulative) {
    return cumulative <= 0 ? 0 : cumulative >= 1 ? 1 : cdf(-shift(-Gaussian.quantile(cumulative)));
  }
}
