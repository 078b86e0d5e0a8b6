package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;

/**
 * One term of a cost-of-capital risk margin.
 *
 * @param time t, in years from the valuation date
 * @param weight max(taper^t, floor)
 * @param discountFactor to t + 1
 */
public record MarginYear(
    String unit, int time, Estimate scr, double weight, double discountFactor, Estimate cost) {}
