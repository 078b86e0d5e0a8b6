package dev.riskload.risk.reserve;

import dev.riskload.model.Indexed;
import dev.riskload.model.Payments;
import java.util.Arrays;

/** The errors of a chain ladder with no tail: Mack's (1993), and Merz and Wüthrich's (2008). */
final class MackErrors {
  private final Triangle triangle;
  private final Links links;
  private final double[] variances;

  /** {@code exposed} has, by origin and link, the amount that is still to cross that link. */
  private final double[][] exposed;

  MackErrors(Triangle triangle, Links links, double[][] exposed) {
    this.triangle = triangle;
    this.links = links;
    this.exposed = exposed;
    variances = links.variances();
  }

  /** That of the whole reserve, by the recursion of Mack (1999). NaN with too few ratios. */
  double total() {
    double squaredError = 0;
    for (int step = 0; step < links.count(); step++) {
      double developing = 0;
      double size = 0;
      for (double[] row : exposed) {
        developing += row[step];
        size += Math.abs(row[step]);
      }
      squaredError *= links.factor(step) * links.factor(step);
      if (size > 0 && links.volume(step) > 0) {
        squaredError += variances[step] * (size + developing * developing / links.volume(step));
      }
    }
    return Math.sqrt(squaredError);
  }

  /**
   * That error split by the future year in which it emerges: the first is the one-year standard
   * error of Merz and Wüthrich, and the squares of them all sum to Mack's.
   *
   * <p>The origins that cross a link in a period surprise by a variance of σ²(D + D²/S), for their
   * amount D and the volume S behind the factor. That moves their own ultimates, and through the
   * new factor those of all the younger origins.
   */
  double[] byYear() {
    int months = triangle.shape().step();
    int gone = triangle.shape().stubMonths();
    var squares = new Schedule();
    double toUltimate = 1;
    for (int step = links.count() - 1; step >= 0; step--) {
      int periods = step + (gone > 0 ? 2 : 1);
      double[] crossing = new double[periods];
      double[] sizes = new double[periods];
      for (int origin = 0; origin < exposed.length; origin++) {
        int period = step - triangle.latestStep(origin);
        if (period >= 0) {
          crossing[period] += exposed[origin][step];
          sizes[period] += Math.abs(exposed[origin][step]);
        }
      }
      double volume = links.volume(step);
      for (int period = 0; period < periods; period++) {
        double amount = crossing[period];
        double younger = Arrays.stream(crossing, period + 1, periods).sum();
        double square = 0;
        if (sizes[period] > 0 && volume > 0 && volume + amount > 0) {
          double effect = toUltimate * (1 + younger / (volume + amount));
          square = variances[step] * (sizes[period] + amount * amount / volume) * effect * effect;
        }
        squares.add(Math.max(0, period * months - gone), (period + 1) * months - gone, square);
        volume = volume > 0 ? volume + amount : volume;
      }
      toUltimate *= links.factor(step);
    }
    Payments yearly = squares.payments(12, 12, 0);
    return Indexed.array(yearly.periods(), year -> Math.sqrt(yearly.inPeriod(year)));
  }
}
