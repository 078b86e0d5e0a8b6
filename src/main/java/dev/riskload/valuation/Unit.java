package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Replicated;
import dev.riskload.pricing.Side;
import java.util.OptionalDouble;

/**
 * A risk, a contract or the total, before any load.
 *
 * @param own the distribution of its present value
 */
record Unit(
    String name,
    String kind,
    Side side,
    Estimate expected,
    Estimate bestEstimate,
    OptionalDouble duration,
    Replicated<Outcomes> own) {

  /** A value that differs from a sure amount by rounding still covers it. */
  private static final double ROUNDING = 1e-14;

  FairValue valued(String method, Estimate fairValue, OptionalDouble lambda) {
    Estimate confidence =
        own.estimate(
            fairValue,
            (outcomes, value) ->
                side.asLoss(outcomes).cdf(side.sign() * value + ROUNDING * Math.abs(value)));
    return new FairValue(
        name, kind, side, method, expected, bestEstimate, fairValue, lambda, duration, confidence);
  }
}
