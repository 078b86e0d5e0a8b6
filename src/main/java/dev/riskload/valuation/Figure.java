package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;

/** A parameter of a unit: given, fitted, or found by the valuation. */
public record Figure(String unit, String name, Estimate value) {}
