package dev.riskload.capital;

import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Quantiles;
import dev.riskload.distribution.Replicated;

/**
 * How the assets behind the total are set.
 *
 * @param level the level of the VaR or TVaR; co-TVaR uses it under every basis
 * @param amount the assets, where the basis is an amount
 */
public record AssetRule(Basis basis, double level, double amount) {
  /** What the assets equal. */
  public enum Basis {
    VAR,
    TVAR,
    AMOUNT
  }

  public Estimate assets(Replicated<Outcomes> loss) {
    return basis == Basis.AMOUNT ? Estimate.exact(amount) : measure(loss);
  }

  /** The risk measure by which units are compared: the rule's own, or VaR for an amount. */
  public Estimate measure(Replicated<Outcomes> loss) {
    return basis == Basis.TVAR ? loss.estimate(o -> o.tailMean(level)) : Quantiles.of(loss, level);
  }
}
