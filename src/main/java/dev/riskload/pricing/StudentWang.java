package dev.riskload.pricing;

import dev.riskload.distribution.Tail;
import dev.riskload.numeric.Require;
import org.apache.commons.statistics.distribution.TDistribution;

/** Wang (2002), eq. 8: Q(Φ⁻¹(s) + λ), with Q Student's t on {@code k} degrees of freedom. */
public record StudentWang(double lambda, double k) implements ScoreDistortion {
  public StudentWang {
    Require.finite("lambda", lambda);
    Require.positive("k", k);
  }

  @Override
  public double shift(double score) {
    return score + lambda;
  }

  @Override
  public double cdf(double score) {
    return TDistribution.of(k).cumulativeProbability(score);
  }

  /** The score becomes a t variable, which has moments only below order k. */
  @Override
  public boolean hasPrice(Tail tail, boolean adverse) {
    return tail.kind() == Tail.Kind.BOUNDED || (tail.kind() == Tail.Kind.LIGHT && tail.index() < k);
  }
}
