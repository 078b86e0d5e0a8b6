package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * One future year of a unit's run-off.
 *
 * @param year counted from 1
 * @param unpaid expected, undiscounted, at the start of the year
 */
public record RunoffYear(
    String unit,
    int year,
    double payment,
    double unpaid,
    @Nullable Estimate capital,
    String capitalMethod) {}
