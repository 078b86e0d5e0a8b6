package dev.riskload.pricing;

import dev.riskload.numeric.Gaussian;
import dev.riskload.numeric.Require;

/** Wang (2002), eq. 2: shifts the normal score of a survival probability by {@code lambda}. */
public record Wang(double lambda) implements Distortion {
  public Wang {
    Require.finite("lambda", lambda);
  }

  @Override
  public double apply(double survival) {
    return Gaussian.cdf(Gaussian.quantile(survival) + lambda);
  }

  @Override
  public double dual(double cumulative) {
    return Gaussian.cdf(Gaussian.quantile(cumulative) - lambda);
  }

  @Override
  public double slopeAtOne() {
    return lambda > 0 ? 0 : lambda < 0 ? Double.POSITIVE_INFINITY : 1;
  }

  @Override
  public boolean isIdentity() {
    return lambda == 0;
  }
}
