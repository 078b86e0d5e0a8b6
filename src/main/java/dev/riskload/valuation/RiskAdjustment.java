package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;

/**
 * The IFRS 17 risk adjustment for a member of the total, or for the total.
 *
 * @param basis {@code standalone}, or {@code diversified} for a share of the total's
 * @param confidenceLevel the probability that the best estimate and the adjustment together suffice
 */
public record RiskAdjustment(
    String unit, String basis, Estimate bestEstimate, Estimate amount, Estimate confidenceLevel) {}
