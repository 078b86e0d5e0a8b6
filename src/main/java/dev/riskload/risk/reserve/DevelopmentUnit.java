package dev.riskload.risk.reserve;

/** What the development labels of a triangle count. */
enum DevelopmentUnit {
  /** Periods, the origin's own being 1. */
  LAG,
  /** The same, the origin's own being 0. */
  LAG_FROM_ZERO,
  /** Quarters from the start of the origin. */
  QUARTERS,
  /** Months from the start of the origin. */
  MONTHS,
  /** The year, or the numbered period, at whose end the amount stood. */
  YEAR,
  /** The month or quarter at whose end the amount stood, as 1995-03, 1995-03-31 or 1995Q1. */
  MONTH_END,
  /** Any month of the quarter at whose end the amount stood. */
  QUARTER
}
