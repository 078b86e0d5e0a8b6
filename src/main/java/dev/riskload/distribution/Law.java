package dev.riskload.distribution;

import java.io.Serializable;
import java.util.stream.DoubleStream;

/**
 * The distribution of one variable, described by its normal score Φ⁻¹(F), which keeps its digits in
 * both tails.
 */
public interface Law extends Serializable {
  /** Scores go no further than this: beyond it, a probability is too small for a double. */
  int REACH = 37;

  /** The quantile at probability Φ(score). */
  double atScore(double score);

  /** Φ⁻¹ of the probability of {@code value} or less; infinite outside the support. */
  double score(double value);

  Tails tails();

  /** The greatest value, even if it lies beyond reach; infinite if there is none. */
  default double bound() {
    return tails().upper().equals(Tail.BOUNDED) ? atScore(REACH) : Double.POSITIVE_INFINITY;
  }

  /** The scores at which {@link #atScore} jumps or has a kink. */
  default DoubleStream breaks() {
    return DoubleStream.empty();
  }
}
