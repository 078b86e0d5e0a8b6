package dev.riskload.fit;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the development column of a triangle counts. */
public enum DevelopmentUnit {
  /** Years, the origin year being 1. */
  LAG,
  /** Years, the origin year being 0. */
  LAG_FROM_ZERO,
  /** Months from the start of the origin year. */
  MONTHS,
  /** The calendar year at whose end the amount stood. */
  YEAR,
  /** The month at whose end the amount stood, as 1995-03 or 1995-03-31. */
  MONTH_END,
  /** Any month of the quarter at whose end the amount stood. */
  QUARTER;

  private static final Pattern DATE =
      Pattern.compile("(\\d{4})-?(0[1-9]|1[0-2])(-?\\d\\d([ T][\\d:.]+Z?)?)?");
  private static final int FIRST_CALENDAR_YEAR = 1000;

  /** The only unit that a column with these entries can sensibly be in. */
  static DevelopmentUnit evidentIn(Collection<String> entries) {
    List<Matcher> dates = entries.stream().map(DATE::matcher).filter(Matcher::matches).toList();
    if (!dates.isEmpty()) {
      boolean quarterStarts =
          dates.stream().allMatch(date -> Integer.parseInt(date.group(2)) % 3 == 1);
      return quarterStarts && dates.stream().map(date -> date.group(2)).distinct().count() > 1
          ? QUARTER
          : MONTH_END;
    }
    int[] numbers = entries.stream().flatMapToInt(entry -> wholeNumber(entry).stream()).toArray();
    int least = Arrays.stream(numbers).min().orElse(1);
    if (least >= FIRST_CALENDAR_YEAR) {
      return YEAR;
    }
    if (least == 0) {
      return LAG_FROM_ZERO;
    }
    return numbers.length > 0 && Arrays.stream(numbers).allMatch(number -> number % 3 == 0)
        ? MONTHS
        : LAG;
  }

  /** A whole number of up to four digits, which a spreadsheet may have saved as 1995.0. */
  static OptionalInt wholeNumber(String text) {
    return text.matches("\\d{1,4}([.,]0{1,2})?")
        ? OptionalInt.of(Integer.parseInt(text.replaceAll("[.,].*", "")))
        : OptionalInt.empty();
  }

  /** Whether origins like this are years, and not labels such as 1 to 10. */
  public static boolean isCalendarYear(int origin) {
    return origin >= FIRST_CALENDAR_YEAR;
  }

  /** Months from the start of the origin year; empty if the entry is not in this unit. */
  OptionalInt age(String entry, int originYear) {
    if (this == MONTH_END || this == QUARTER) {
      Matcher date = DATE.matcher(entry);
      if (!date.matches()) {
        return OptionalInt.empty();
      }
      int month = Integer.parseInt(date.group(2));
      return OptionalInt.of(
          12 * (Integer.parseInt(date.group(1)) - originYear)
              + (this == QUARTER ? (month + 2) / 3 * 3 : month));
    }
    return wholeNumber(entry).stream()
        .map(
            number ->
                switch (this) {
                  case LAG -> 12 * number;
                  case LAG_FROM_ZERO -> 12 * (number + 1);
                  case YEAR -> 12 * (number - originYear + 1);
                  default -> number;
                })
        .findFirst();
  }
}
