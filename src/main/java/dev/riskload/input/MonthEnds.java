package dev.riskload.input;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;

/** Books are closed on a month's last day, or on its last business day. */
public final class MonthEnds {
  private MonthEnds() {}

  /** Whether no business day follows in the month. */
  public static boolean isOne(LocalDate date) {
    LocalDate nextMonth = date.withDayOfMonth(1).plusMonths(1);
    return date.plusDays(1).datesUntil(nextMonth).noneMatch(MonthEnds::isBusinessDay);
  }

  /** Whether it may be one somewhere, given holidays that are not known here. */
  public static boolean isNear(LocalDate date) {
    return date.getDayOfMonth() >= date.lengthOfMonth() - 3;
  }

  /** The latest month that is over on a date. */
  public static YearMonth lastClosed(LocalDate date) {
    return YearMonth.from(date).minusMonths(isOne(date) ? 0 : 1);
  }

  /** Good Friday and the last Monday of May close both London and New York. */
  private static boolean isBusinessDay(LocalDate day) {
    DayOfWeek weekday = day.getDayOfWeek();
    boolean lastMondayOfMay =
        weekday == DayOfWeek.MONDAY && day.getMonth() == Month.MAY && day.getDayOfMonth() > 24;
    return weekday != DayOfWeek.SATURDAY
        && weekday != DayOfWeek.SUNDAY
        && !lastMondayOfMay
        && !day.plusDays(2).equals(easter(day.getYear()));
  }

  /** Oudin's rule, as days after the end of February. */
  private static LocalDate easter(int year) {
    int golden = year % 19;
    int century = year / 100;
    int epact = (century - century / 4 - (8 * century + 13) / 25 + 19 * golden + 15) % 30;
    int fullMoon = epact - epact / 28 * (1 - 29 / (epact + 1) * ((21 - golden) / 11));
    int weekday = (year + year / 4 + fullMoon + 2 - century + century / 4) % 7;
    return LocalDate.of(year, 3, 28).plusDays((long) fullMoon - weekday);
  }
}
