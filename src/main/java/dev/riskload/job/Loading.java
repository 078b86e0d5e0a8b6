package dev.riskload.job;

import java.util.OptionalDouble;

/**
 * The price of risk that a job sets for one unit.
 *
 * @param perYear whether {@code value} is λ₁, to be scaled by the square root of the duration
 */
public record Loading(double value, boolean perYear) {
  static final Loading NONE = new Loading(0, false);

  /** The λ for the unit's whole distribution. The job reader has made sure of a duration. */
  public double lambda(OptionalDouble duration) {
    return perYear && value != 0 ? value * Math.sqrt(duration.orElseThrow()) : value;
  }

  /** λ₁; empty for a fixed λ on a unit with no duration. */
  public OptionalDouble lambdaPerYear(OptionalDouble duration) {
    return perYear
        ? OptionalDouble.of(value)
        : duration.stream().map(years -> value / Math.sqrt(years)).findFirst();
  }
}
