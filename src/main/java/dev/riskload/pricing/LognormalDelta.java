package dev.riskload.pricing;

import dev.riskload.numeric.Kernel;
import java.util.Arrays;

/** {@link PiecewiseLinear#lognormalDelta} for a block of paths at a time, on one thread only. */
public final class LognormalDelta {
  /** A density this far out is nothing, and further out would be beyond the kernel's exp. */
  private static final double LEAST_EXPONENT = -600;

  private final Kernel kernel;
  private final double slopeBelow;
  private final PiecewiseLinear.Bend[] bends;
  private final double[] logLevels;
  private final double[] logarithms = new double[Kernel.BLOCK];
  private final double[] scores = new double[Kernel.BLOCK];

  public LognormalDelta(PiecewiseLinear payoff, Kernel kernel) {
    this.kernel = kernel;
    // The level is always above a bend at 0 or less.
    slopeBelow = payoff.slope(Double.MIN_VALUE);
    bends =
        payoff.bends().stream()
            .filter(bend -> bend.level() > 0)
            .toArray(PiecewiseLinear.Bend[]::new);
    logLevels = Arrays.stream(bends).mapToDouble(bend -> StrictMath.log(bend.level())).toArray();
  }

  /** Sets {@code out} to {@code weight} times the delta, at a mean of each price × exp(growth). */
  public void fill(
      double[] prices, double growth, double logDeviation, double weight, double[] out) {
    kernel.log(prices, logarithms);
    Arrays.fill(out, weight * slopeBelow);
    for (int i = 0; i < bends.length; i++) {
      Arrays.fill(scores, 0);
      kernel.step(
          scores,
          (growth - logLevels[i]) / logDeviation + logDeviation / 2,
          1 / logDeviation,
          logarithms);
      if (bends[i].slopeChange() != 0) {
        kernel.addCdf(out, weight * bends[i].slopeChange(), scores);
      }
      if (bends[i].jump() != 0) {
        // φ(d₂)/mean = φ(d₁)/level.
        Arrays.setAll(scores, path -> Math.max(LEAST_EXPONENT, -scores[path] * scores[path] / 2));
        kernel.addExp(
            out,
            weight * bends[i].jump() / (Math.sqrt(2 * Math.PI) * bends[i].level() * logDeviation),
            scores);
      }
    }
  }
}
