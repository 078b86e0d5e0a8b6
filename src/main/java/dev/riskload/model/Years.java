package dev.riskload.model;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;

/** The time between two dates. */
public final class Years {
  private Years() {}

  /** In whole months where the dates allow, so that a quarter is 0.25 and a year 1. */
  public static double between(LocalDate from, LocalDate to) {
    boolean monthEnds =
        from.getDayOfMonth() == from.lengthOfMonth() && to.getDayOfMonth() == to.lengthOfMonth();
    return monthEnds || from.getDayOfMonth() == to.getDayOfMonth()
        ? YearMonth.from(from).until(YearMonth.from(to), ChronoUnit.MONTHS) / 12.0
        : ChronoUnit.DAYS.between(from, to) / 365.25;
  }
}
