package dev.riskload.contract.cover;

import dev.riskload.pricing.PiecewiseLinear;
import java.util.List;

/**
 * A layer's limit, restored after losses for a premium that is pro rata to the amount restored.
 *
 * @param rates each reinstatement's price, as a share of the up-front {@code premium}
 */
record Reinstatements(double limit, double premium, List<Double> rates) {
  /** The most that can be recovered in the year. */
  double annualLimit() {
    return limit * (rates.size() + 1);
  }

  /** The premiums due, as a function of the year's losses to the layer. */
  PiecewiseLinear premiums(double annualDeductible, double annualLimit) {
    double restorable = Math.max(0, Math.min(limit * rates.size(), annualLimit - limit));
    int used = (int) Math.ceil(restorable / limit);
    double[] losses = new double[used + 1];
    double[] due = new double[used + 1];
    losses[0] = annualDeductible;
    for (int i = 0; i < used; i++) {
      double restored = Math.min(limit, restorable - i * limit);
      losses[i + 1] = losses[i] + restored;
      due[i + 1] = due[i] + premium * rates.get(Math.min(i, rates.size() - 1)) * restored / limit;
    }
    return new PiecewiseLinear(0, losses, due, 0);
  }
}
