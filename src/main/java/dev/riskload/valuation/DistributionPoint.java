package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;
import org.jspecify.annotations.Nullable;

/** The CDF of a unit's present value at one point, before and after the transform. */
public record DistributionPoint(
    String unit, double value, Estimate probability, @Nullable Estimate transformedProbability) {}
