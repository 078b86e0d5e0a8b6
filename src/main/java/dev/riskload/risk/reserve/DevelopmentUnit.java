package dev.riskload.risk.reserve;

/** What the development labels of a triangle count. */
enum DevelopmentUnit {
  /** Origin periods, years or quarters, the origin's own being 1. */
  LAG,
  /** The same, the origin's own being 0. */
  LAG_FROM_ZERO,
  /** Quarters from the start of the origin, the first being 1. */
  QUARTERS,
  /** Months from the start of the origin. */
  MONTHS,
  /** The calendar year at whose end the amount stood. */
  YEAR,
  /** The month or quarter at whose end the amount stood, as 1995-03, 1995-03-31 or 1995Q1. */
  MONTH_END,
  /** Any month of the quarter at whose end the amount stood. */
  QUARTER;

  private static final int FIRST_CALENDAR_YEAR = 1000;

  /** Whether origins like this are years, and not labels such as 1 to 10. */
  static boolean isCalendarYear(int origin) {
    return origin >= FIRST_CALENDAR_YEAR;
  }
}
