package dev.riskload.distribution;

import dev.riskload.numeric.Gaussian;

/** A law given by its cumulative hazard H = −ln S, where that has an inverse in closed form. */
public interface HazardLaw extends Law {
  double hazard(double value);

  double atHazard(double hazard);

  @Override
  default double atScore(double score) {
    return atHazard(Gaussian.hazard(score));
  }

  @Override
  default double score(double value) {
    double hazard = hazard(value);
    return Gaussian.score(-StrictMath.expm1(-hazard), StrictMath.exp(-hazard));
  }
}
