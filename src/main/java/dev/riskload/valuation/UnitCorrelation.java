package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;
import org.jspecify.annotations.Nullable;

/** The correlation between two units' present values. */
public record UnitCorrelation(
    String unit, String other, Estimate normalScore, @Nullable Estimate pearson) {}
