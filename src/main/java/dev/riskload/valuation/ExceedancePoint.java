package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;

/** The undiscounted loss that a catastrophe risk reaches once in a return period. */
public record ExceedancePoint(String unit, String curve, double returnPeriod, Estimate loss) {}
