package dev.riskload.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.distribution.Estimate;
import java.math.BigDecimal;

/** The tolerances that tests use. */
public final class Checks {
  private Checks() {}

  public static void assertRelative(double actual, double expected, double tolerance) {
    assertThat(actual).isCloseTo(expected, within(tolerance * Math.abs(expected)));
  }

  /** Against a value given to eight significant digits. */
  public static void assertRelative(Estimate actual, double expected) {
    assertRelative(actual.value(), expected, 1e-7);
  }

  /** Within half a unit of the last printed digit. */
  public static void assertPrinted(double actual, String printed) {
    var value = new BigDecimal(printed.replace(",", ""));
    assertThat(actual).isCloseTo(value.doubleValue(), within(0.5 * value.ulp().doubleValue()));
  }

  /** Within 4 standard errors: a false alarm about once in 6,000 with 64 replicates. */
  public static void assertSimulated(Estimate actual, double expected) {
    assertSimulated(actual, expected, 0);
  }

  /** For an expected value that has a standard error of its own. */
  public static void assertSimulated(Estimate actual, double expected, double expectedError) {
    assertThat(actual.standardError()).isPositive();
    assertThat(actual.value())
        .isCloseTo(expected, within(4 * Math.hypot(actual.standardError(), expectedError)));
  }
}
