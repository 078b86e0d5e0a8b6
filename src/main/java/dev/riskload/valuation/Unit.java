package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;
import dev.riskload.pricing.Side;

/** A risk, a contract or a sum of positions, before any load. */
public record Unit(
    String name,
    String kind,
    Side side,
    Estimate expected,
    Estimate bestEstimate,
    double duration) {}
