package dev.riskload.study.reserves;

import dev.riskload.distribution.Estimate;
import dev.riskload.model.Indexed;
import dev.riskload.model.OriginReserve;
import dev.riskload.model.Payments;
import dev.riskload.model.Projection;
import dev.riskload.model.Runoff;
import dev.riskload.output.ResultTable;
import dev.riskload.pricing.DiscountCurve;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** One origin of a reserve, with its share of the reserve's value. */
public record OriginRow(String unit, OriginReserve origin, double bestEstimate, Estimate riskLoad) {
  public static final ResultTable<OriginRow> TABLE =
      new ResultTable<OriginRow>("origins")
          .text("unit", OriginRow::unit)
          .text("origin", row -> row.origin.label())
          .number("premium", row -> row.origin.premium())
          .number("incurred", row -> row.origin.incurred())
          .number("paid", row -> row.origin.paid())
          .number("paid_since", row -> row.origin.paidSince())
          .number("reserve", row -> row.origin.reserve())
          .number("ultimate", row -> row.origin.ultimate())
          .number("unearned", row -> row.origin.unearned())
          .number("prediction_error", row -> row.origin.error())
          .number("best_estimate", OriginRow::bestEstimate)
          .estimate("risk_load", OriginRow::riskLoad);

  /**
   * The load is shared by each origin's covariance with the whole reserve's present value, where
   * Cov(X(s), X(t)) = exp(v(min(s, t))) − 1.
   */
  static List<OriginRow> of(Runoff reserve, Projection projection, Estimate load) {
    Payments all = reserve.payments();
    DiscountCurve curve = reserve.curve();
    double[] covariances = new double[all.periods()];
    double later = reserve.bestEstimate();
    double earlier = 0;
    for (int period = 0; period < all.periods(); period++) {
      double factor = curve.factor(all.time(period));
      double variance = StrictMath.expm1(reserve.volatility().variance(0, all.time(period)));
      covariances[period] = factor * (earlier + later * variance);
      earlier += factor * all.inPeriod(period) * variance;
      later -= factor * all.inPeriod(period);
    }
    ToDoubleFunction<Payments> covariance =
        own ->
            Indexed.sum(covariances.length, period -> own.inPeriod(period) * covariances[period]);
    double whole = covariance.applyAsDouble(all);
    List<OriginRow> rows = new ArrayList<>();
    for (OriginReserve origin : projection.origins()) {
      double share =
          whole > 0
              ? covariance.applyAsDouble(origin.payments()) / whole
              : 1.0 / projection.origins().size();
      rows.add(
          new OriginRow(
              reserve.name(),
              origin,
              origin.payments().weightedBy(curve::factor),
              load.times(share)));
    }
    return rows;
  }
}
