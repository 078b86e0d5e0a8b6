package dev.riskload.risk.reserve;

import dev.riskload.input.MonthEnds;
import dev.riskload.input.Words;
import java.time.LocalDate;

/** How far a triangle that ends before the valuation date is rolled forward. */
final class Staleness {
  /** One that is older than this, and wholly run off, is a textbook's and not a late delivery. */
  private static final int ANCIENT_MONTHS = 60;

  private Staleness() {}

  /** In months, or 0 if it is not to be. */
  static double gap(Line line) {
    double age = age(line);
    boolean ancient = age > ANCIENT_MONTHS && age >= line.triangle().monthsToLastAge();
    return line.section().find(TriangleKeys.ROLL_FORWARD).orElse(!ancient) ? age : 0;
  }

  /** {@code passed} is what was expected to be paid in the {@link #gap}. */
  static void warn(Line line, double passed) {
    if (age(line) == 0) {
      return;
    }
    String treatment =
        gap(line) > 0
            ? Words.format(
                "It is rolled forward: the %s expected in between is taken as paid, and accidents since then are not in it. `roll_forward: false` values it as if it ended on the valuation date.",
                passed)
            : "Its future payments are timed as if it ended on the valuation date"
                + (line.section().has(TriangleKeys.ROLL_FORWARD)
                    ? "."
                    : ", since rolling it forward would take every origin past its last age. `roll_forward: true` does that.");
    line.warn(
        "the triangle ends on %s, before the valuation date %s.%s %s",
        Months.lastDay(line.triangle().shape().asAt()),
        line.fitting().valuationDate(),
        line.lines().timeline(line.name()).unused(),
        treatment);
  }

  private static double age(Line line) {
    LocalDate date = line.fitting().valuationDate();
    // The morning after a close is as good as its evening.
    double part =
        MonthEnds.isOne(date)
            ? 1
            : date.getDayOfMonth() == 1 ? 0 : (double) date.getDayOfMonth() / date.lengthOfMonth();
    Shape shape = line.triangle().shape();
    return shape.dated() ? Math.max(0, Months.of(date) - 1 - shape.asAt() + part) : 0;
  }
}
