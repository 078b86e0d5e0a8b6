package dev.riskload.risk.catastrophe;

import java.io.Serializable;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;

/**
 * What one catastrophe costs one risk: a beta distribution up to the exposure, or a gamma one if no
 * exposure is given. Its standard deviation is the sum of an independent and a correlated part.
 *
 * @param exposure infinite if unknown
 */
record EventLoss(double mean, double independent, double correlated, double exposure)
    implements Serializable {
  static final EventLoss NONE = new EventLoss(0, 0, 0, Double.POSITIVE_INFINITY);

  /** A loss whose deviation is a smaller share of its mean than this counts as certain. */
  private static final double CERTAIN = 1e-6;

  EventLoss times(double factor) {
    return new EventLoss(
        factor * mean, factor * independent, factor * correlated, factor * exposure);
  }

  /**
   * One event's loss to two accounts: independent deviations add in squares, and the rest plainly.
   */
  EventLoss plus(EventLoss other) {
    return new EventLoss(
        mean + other.mean,
        StrictMath.hypot(independent, other.independent),
        correlated + other.correlated,
        exposure + other.exposure);
  }

  boolean isCertain() {
    return mean == 0 || mean == exposure || deviation() <= CERTAIN * mean;
  }

  /**
   * Whether some distribution between 0 and the exposure has this mean and deviation. If none has,
   * the loss is taken to be 0 or the whole exposure, which keeps the mean and is the most variable.
   */
  boolean isFeasible() {
    return deviation() == 0 || (mean > 0 && deviation() * deviation() < mean * (exposure - mean));
  }

  double secondMoment() {
    return isCertain()
        ? mean * mean
        : isFeasible() ? mean * mean + deviation() * deviation() : mean * exposure;
  }

  /** The weight of the event's common normal score in this loss's own. */
  double correlatedShare() {
    return isCertain() ? 0 : correlated / deviation();
  }

  double draw(UniformRandomProvider random) {
    return isCertain()
        ? mean
        : isFeasible()
            ? scale() * distribution().createSampler(random).sample()
            : atProbability(random.nextDouble());
  }

  /** Far slower than {@link #draw}. */
  double atProbability(double probability) {
    if (!isFeasible()) {
      return probability > 1 - mean / exposure ? exposure : 0;
    }
    return scale() * distribution().inverseCumulativeProbability(probability);
  }

  private double deviation() {
    return independent + correlated;
  }

  private double scale() {
    return Double.isInfinite(exposure) ? 1 : exposure;
  }

  private ContinuousDistribution distribution() {
    double variance = deviation() * deviation();
    if (Double.isInfinite(exposure)) {
      return GammaDistribution.of(mean * mean / variance, variance / mean);
    }
    double precision = mean * (exposure - mean) / variance - 1;
    return BetaDistribution.of(precision * mean / exposure, precision * (1 - mean / exposure));
  }
}
