package dev.riskload.contract;

import dev.riskload.model.Risk;
import dev.riskload.pricing.Side;
import java.io.Serializable;

/**
 * A payoff on a risk. It is on its underlying's side: an option on an asset is held.
 *
 * @param expiry years from the valuation date
 * @param discountFactor the present value of 1 paid at expiry
 */
public record Contract(
    String name, Risk underlying, Payoff payoff, double expiry, double discountFactor)
    implements Serializable {

  public Side side() {
    return underlying.side();
  }

  public double presentValue(double level) {
    return discountFactor * payoff.at(level);
  }
}
