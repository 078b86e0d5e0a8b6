package dev.riskload.risk.reserve;

import java.time.YearMonth;
import java.util.Locale;

/**
 * A triangle's calendar.
 *
 * @param period the months in an origin
 * @param step the months from one age to the next
 * @param firstAge in months from the start of the origin
 * @param asAt the month of the latest diagonal
 * @param stubMonths how far that is into its step; 0 if it ends one
 * @param dated false if the origins are only numbered
 */
record Shape(int period, int step, int firstAge, int asAt, int stubMonths, boolean dated) {
  String label(int start) {
    YearMonth first = Months.name(start);
    int part = start % 12 / period + 1;
    if (!dated || (period == 12 && start % 12 == 0)) {
      return String.valueOf(start / period);
    }
    if (period == 12) {
      return String.format(Locale.ROOT, "%d/%02d", first.getYear(), (first.getYear() + 1) % 100);
    }
    return period == 1 || start % period != 0
        ? first.toString()
        : first.getYear() + (period == 3 ? "Q" : "H") + part;
  }

  /** How a message refers to a diagonal. Numbered origins have no dates to blame. */
  String diagonal(int month) {
    return dated
        ? "the diagonal of " + Months.lastDay(month)
        : month == asAt
            ? "the latest diagonal"
            : "the diagonal " + (asAt - month) / step + " before the latest";
  }
}
