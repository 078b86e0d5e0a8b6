package dev.riskload.job;

/** A figure that was given for a unit, or fitted from its data. */
public record Parameter(String unit, String name, double value) {}
