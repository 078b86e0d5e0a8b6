package dev.riskload.job;

import java.util.List;
import java.util.Map;

/**
 * A unit's data as they were understood, to be printed. NaN is an empty cell.
 *
 * @param ratios whether they are factors, and not amounts
 */
public record Exhibit(
    String unit, String title, List<String> columns, Map<String, double[]> rows, boolean ratios) {}
