package dev.riskload.distribution;

import java.util.Arrays;

/**
 * Quantiles with errors that can be trusted.
 *
 * <p>A quantile is one path's value, so leaving out a replicate moves it erratically, and the plain
 * jackknife's 95% intervals cover as little as 85%. The CDF at the quantile is a smooth average.
 * Its movement is used instead, times the slope of the quantile function (Woodruff, 1952).
 */
public final class Quantiles {
  private Quantiles() {}

  public static Estimate of(Replicated<Outcomes> outcomes, double level) {
    Outcomes whole = outcomes.whole();
    if (outcomes.leftOut().isEmpty() || whole.isAtom(whole.cellAt(level))) {
      return outcomes.estimate(o -> o.quantile(level));
    }
    double value = whole.quantile(level);
    double tail = Math.min(level, 1 - level);
    // This width balances the noise in the slope against the curvature of a tail.
    double reach = tail * Math.min(0.6, 2 / StrictMath.cbrt(tail * whole.mass()));
    double slope = (whole.quantile(level + reach) - whole.quantile(level - reach)) / (2 * reach);
    double[] cdfs = outcomes.leftOut().stream().mapToDouble(o -> o.cdf(value)).toArray();
    double mean = Arrays.stream(cdfs).average().orElseThrow();
    var estimate =
        new Estimate(value, Arrays.stream(cdfs).map(cdf -> value + slope * (mean - cdf)).toArray());
    // However even its points, a replicate's count below the quantile is a whole number. That adds
    // a
    // variance of 1/6 on average, which the coarse bins smooth away.
    return outcomes.coarse().isEmpty()
        ? estimate
        : estimate.plus(
            Estimate.of(0, slope * Math.sqrt(cdfs.length / 6.0) / whole.mass(), cdfs.length));
  }
}
