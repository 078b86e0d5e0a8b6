package dev.riskload.valuation;

import dev.riskload.capital.AssetRule;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Replicated;
import dev.riskload.pricing.Side;

/** What a loss costs above its best estimate, and the capital that it needs on its own. */
record Cost(Estimate riskLoad, Estimate capital) {
  static final Cost NONE = new Cost(Estimate.ZERO, Estimate.ZERO);

  /** The assets are the rule's risk measure, since a fixed amount would not follow the risk. */
  static Cost of(
      Replicated<Outcomes> loss, Estimate bestEstimate, Loading loading, AssetRule rule) {
    Estimate fair =
        loading.distortion().isIdentity()
            ? bestEstimate
            : loading.estimate(
                loss, (outcomes, distortion) -> distortion.price(outcomes, Side.LOSS));
    Estimate assets = rule.measure(loss);
    return new Cost(
        fair.minus(bestEstimate),
        assets.minus(fair).plus(CapitalValuation.defaultValue(loss, loading, assets)));
  }
}
