package dev.riskload.output.report;

import dev.riskload.distribution.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * A figure and its standard error, without the replicates that an {@link Estimate} carries.
 *
 * @param standardError 0 for an exact figure, and NaN where it is not known
 */
public record Amount(double value, double standardError) {
  public static @Nullable Amount orNull(@Nullable Estimate estimate) {
    return estimate == null ? null : of(estimate);
  }

  public static Amount of(Estimate estimate) {
    return new Amount(estimate.value(), estimate.standardError());
  }

  boolean isDefined() {
    return Double.isFinite(value);
  }
}
