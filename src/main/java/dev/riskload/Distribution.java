package dev.riskload;

import dev.riskload.distribution.ExactOutcomes;
import dev.riskload.distribution.GammaLaw;
import dev.riskload.distribution.GeneralizedPareto;
import dev.riskload.distribution.Law;
import dev.riskload.distribution.LimitedLaw;
import dev.riskload.distribution.Lognormal;
import dev.riskload.distribution.MixedExponential;
import dev.riskload.distribution.Normal;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Quadrature;
import dev.riskload.distribution.Tails;
import dev.riskload.distribution.Weibull;
import dev.riskload.numeric.Require;
import dev.riskload.pricing.Distortion;
import dev.riskload.pricing.Side;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * A distribution that is priced without simulation or Spark. Samples are priced exactly, and named
 * distributions by quadrature, to about 1e-7. Nothing is discounted. Instances are immutable. A bad
 * argument, or a price that is infinite, throws {@link IllegalArgumentException}.
 */
public final class Distribution {
  private final Outcomes outcomes;
  private final Tails tails;
  private final DoubleFunction<Distribution> limited;

  private Distribution(Outcomes outcomes, Tails tails, DoubleFunction<Distribution> limited) {
    this.outcomes = outcomes;
    this.tails = tails;
    this.limited = limited;
  }

  /** Equally likely values, in any order. */
  public static Distribution of(double... values) {
    return of(values, ExactOutcomes.equalMasses(values.length));
  }

  /** Values with weights, which are scaled to sum to 1. */
  public static Distribution of(double[] values, double[] weights) {
    Require.that(values.length == weights.length, "there must be one weight for each value");
    double[] ownValues = values.clone();
    double[] ownWeights = weights.clone();
    DoubleFunction<Distribution> limited =
        limit -> of(Arrays.stream(ownValues).map(x -> Math.min(x, limit)).toArray(), ownWeights);
    return new Distribution(ExactOutcomes.of(ownValues, ownWeights), Tails.BOUNDED, limited);
  }

  public static Distribution normal(double mean, double standardDeviation) {
    return of(new Normal(mean, standardDeviation));
  }

  /** {@code mu} and {@code sigma} are those of the logarithm. */
  public static Distribution lognormal(double mu, double sigma) {
    return of(new Lognormal(mu, sigma));
  }

  public static Distribution gamma(double shape, double scale) {
    return of(new GammaLaw(shape, scale));
  }

  /** Survival (1 + x / scale)^−shape. */
  public static Distribution pareto(double shape, double scale) {
    return of(GeneralizedPareto.pareto(shape, scale));
  }

  /** Survival (1 + shape × (x − threshold) / scale)^(−1/shape). */
  public static Distribution generalizedPareto(double shape, double scale, double threshold) {
    return of(new GeneralizedPareto(shape, scale, threshold));
  }

  /** Survival exp(−(x / scale)^shape). */
  public static Distribution weibull(double shape, double scale) {
    return of(new Weibull(shape, scale));
  }

  /** Survival Σ weight × exp(−x / mean). */
  public static Distribution mixedExponential(double[] means, double[] weights) {
    return of(new MixedExponential(means, weights));
  }

  private static Distribution of(Law law) {
    Outcomes outcomes = Quadrature.toTheBound(law).outcomes(value -> 1);
    return new Distribution(outcomes, law.tails(), limit -> of(new LimitedLaw(law, limit)));
  }

  /** The distribution of min(X, limit). The price of a layer is a difference of two of these. */
  public Distribution limitedTo(double limit) {
    return limited.apply(Require.finite("limit", limit));
  }

  public double mean() {
    return priceAsLoss(Transform.wang(0));
  }

  /** The least value whose CDF is at least {@code level}, which is between 0 and 1. */
  public double quantile(double level) {
    Require.that(level > 0 && level < 1, "level must be between 0 and 1, but is " + level);
    return outcomes.quantile(level);
  }

  /** The mean with the transform applied to the survival function. */
  public double priceAsLoss(Transform transform) {
    return price(transform, Side.LOSS);
  }

  /** The mean with the transform applied to the CDF. */
  public double priceAsAsset(Transform transform) {
    return price(transform, Side.ASSET);
  }

  private double price(Transform transform, Side side) {
    Distortion distortion = transform.distortion();
    Require.that(
        distortion.hasPrice(tails, Optional.of(side)),
        "the price is infinite, because the tail is too heavy; use limitedTo");
    Require.that(
        distortion.shareBeyondReach(outcomes, tails, side) < Distortion.TOO_REMOTE,
        "the price rests on probabilities too small to compute; use limitedTo, with a limit within reach");
    return distortion.price(outcomes, side);
  }
}
