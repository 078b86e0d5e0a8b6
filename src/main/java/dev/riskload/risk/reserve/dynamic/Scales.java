package dev.riskload.risk.reserve.dynamic;

import java.io.Serializable;

/**
 * A point of the grid of scales over which a fit is averaged.
 *
 * @param dispersion the index of φ, from e⁻¹² in steps of e^½
 * @param walks −1, 0 or 1: a node of Gauss and Hermite's rule for ln τ, the size of the walks
 * @param lags the same for ρ, the power of the lag in the variance
 */
record Scales(int dispersion, int walks, int lags) implements Serializable {
  static final int DISPERSIONS = 29;

  private static final double NODE = Math.sqrt(3);

  double phi() {
    return StrictMath.exp(-12 + 0.5 * dispersion);
  }

  double tauSquared() {
    return StrictMath.exp(NODE * walks);
  }

  double rho() {
    return 1 + 0.7 * NODE * lags;
  }

  double priorWeight() {
    return (walks == 0 ? 4 : 1) * (lags == 0 ? 4 : 1) / 36.0;
  }

  Scales withDispersion(int other) {
    return new Scales(other, walks, lags);
  }
}
