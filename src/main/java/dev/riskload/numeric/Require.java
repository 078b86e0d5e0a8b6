package dev.riskload.numeric;

/** Argument checks. Each is written so that NaN fails it. */
public final class Require {
  private Require() {}

  public static double finite(String name, double value) {
    that(Double.isFinite(value), name + " must be finite, but is " + value);
    return value;
  }

  public static double positive(String name, double value) {
    that(value > 0 && Double.isFinite(value), name + " must be above 0, but is " + value);
    return value;
  }

  public static double notNegative(String name, double value) {
    that(value >= 0 && Double.isFinite(value), name + " must be 0 or more, but is " + value);
    return value;
  }

  public static void that(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
