package dev.riskload.job;

import java.util.List;
import java.util.Map;

/** A unit's data as they were understood, for {@code check} to print. NaN is an empty cell. */
public record Exhibit(
    String unit, String title, List<String> columns, Map<String, double[]> rows) {}
