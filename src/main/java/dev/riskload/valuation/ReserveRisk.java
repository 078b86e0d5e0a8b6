package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;

/**
 * Solvency II figures for a reserve, or for the total's reserves together.
 *
 * @param oneYearDeviation of the year's payment and the closing best estimate, discounted
 * @param scr the quantile of that amount, less the opening best estimate
 */
public record ReserveRisk(
    String unit,
    double bestEstimate,
    Estimate oneYearDeviation,
    Estimate scr,
    Estimate riskMargin) {}
