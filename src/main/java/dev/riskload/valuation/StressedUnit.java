package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * A unit under a stress scenario, and the change from its unstressed figures.
 *
 * @param capital for the total only, as is its change
 */
public record StressedUnit(
    String scenario,
    String unit,
    Estimate bestEstimate,
    Estimate fairValue,
    Estimate fairValueChange,
    @Nullable Estimate capital,
    @Nullable Estimate capitalChange) {}
