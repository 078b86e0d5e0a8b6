package dev.riskload.risk.reserve;

import java.util.Arrays;

/**
 * Mack's error split by the future year in which it emerges: the first is the one-year standard
 * error of Merz and Wüthrich (2008), and the squares of them all sum to Mack's.
 */
final class YearlyErrors {
  private YearlyErrors() {}

  /**
   * The origins that cross a link in a period surprise by a variance of σ²(D + D²/S), for their
   * amount D and the volume S behind the factor. That moves their own ultimates, and through the
   * new factor those of all the younger origins.
   *
   * @param projected each origin from its latest cell on, and zero before it
   */
  static double[] squared(
      Triangle triangle,
      double[][] projected,
      double[] factors,
      double[] variances,
      double[] volumes) {
    int months = triangle.age(1) - triangle.age(0);
    double[] byYear = new double[(factors.length * months - 1) / 12 + 1];
    double toUltimate = 1;
    for (int step = factors.length - 1; step >= 0; step--) {
      double[] crossing = new double[step + 1];
      double[] sizes = new double[step + 1];
      for (int origin = 0; origin < projected.length; origin++) {
        int period = step - triangle.latestStep(origin);
        if (period >= 0) {
          crossing[period] += projected[origin][step];
          sizes[period] += Math.abs(projected[origin][step]);
        }
      }
      double volume = volumes[step];
      for (int period = 0; period <= step && volume > 0; period++) {
        double amount = crossing[period];
        double younger = Arrays.stream(crossing, period + 1, step + 1).sum();
        if (sizes[period] > 0 && volume + amount > 0) {
          double effect = toUltimate * (1 + younger / (volume + amount));
          byYear[((period + 1) * months - 1) / 12] +=
              variances[step] * (sizes[period] + amount * amount / volume) * effect * effect;
        }
        volume += amount;
      }
      toUltimate *= factors[step];
    }
    return byYear;
  }
}
