package dev.riskload.study.ifrs17;

import dev.riskload.distribution.Estimate;
import dev.riskload.output.ResultTable;
import org.jspecify.annotations.Nullable;

/**
 * The IFRS 17 risk adjustment for a member of the total, or for the total.
 *
 * @param basis {@code standalone}, or {@code diversified} for a share of the total's
 * @param confidenceLevel the probability that the best estimate and the adjustment together suffice
 */
public record RiskAdjustment(
    String unit, String basis, Estimate bestEstimate, Estimate amount, Estimate confidenceLevel) {
  public static final ResultTable<RiskAdjustment> TABLE =
      new ResultTable<RiskAdjustment>("ifrs17")
          .in(ResultTable.Money.OF_TOTAL)
          .text("unit", RiskAdjustment::unit)
          .text("basis", RiskAdjustment::basis)
          .estimate("best_estimate", RiskAdjustment::bestEstimate)
          .main("risk_adjustment", RiskAdjustment::amount)
          .share("confidence_level", RiskAdjustment::confidenceLevel);

  /** Of a best estimate that is positive. */
  @Nullable Estimate share() {
    return bestEstimate.value() > 0 ? amount.dividedBy(bestEstimate) : null;
  }
}
