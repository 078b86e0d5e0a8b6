package dev.riskload.risk.reserve;

import java.time.LocalDate;
import java.time.YearMonth;

/** Months as whole numbers, counted from January of the year 0, so that ages are differences. */
final class Months {
  static final int DECEMBER = 11;

  private Months() {}

  static int of(YearMonth month) {
    return 12 * month.getYear() + month.getMonthValue() - 1;
  }

  static int of(LocalDate date) {
    return of(YearMonth.from(date));
  }

  static YearMonth name(int month) {
    return YearMonth.of(Math.floorDiv(month, 12), Math.floorMod(month, 12) + 1);
  }

  static LocalDate lastDay(int month) {
    return name(month).atEndOfMonth();
  }

  /** The first month of the period that holds a month, where years end with {@code yearEnd}. */
  static int startOfPeriod(int month, int length, int yearEnd) {
    return month - Math.floorMod(month - yearEnd - 1, length);
  }
}
