package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a unit adds to the total, and how its quoted price compares with the benchmark.
 *
 * @param quantity the position measured: a member's own, and 1 of any other unit
 * @param excessLambda the implied λ less the benchmark; the higher, the better the deal
 * @param rank among the units with a price, 1 being the best
 */
public record ReviewedUnit(
    String unit,
    boolean member,
    double quantity,
    @Nullable Estimate incrementalRiskLoad,
    @Nullable Estimate incrementalCapital,
    OptionalDouble price,
    @Nullable Estimate impliedLambda,
    @Nullable Estimate excessLambda,
    @Nullable Integer rank) {}
