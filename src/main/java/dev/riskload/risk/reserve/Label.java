package dev.riskload.risk.reserve;

import dev.riskload.input.MonthEnds;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;

/**
 * What the label of an origin or a development says, on its face.
 *
 * @param number the count or the year; or else the first month
 * @param months how long the period or each unit of the count is; 0 if the label does not say
 * @param day of the month; 0 unless it is a date
 */
record Label(Kind kind, int number, int months, int day) {
  enum Kind {
    COUNT,
    YEAR,
    /** FY2019, which does not say when it ends. */
    FISCAL_YEAR,
    /** 2018/19, whose number is that of the later year. */
    SPLIT_YEAR,
    PERIOD,
    DATE
  }

  static Label count(int number, int months) {
    return new Label(Kind.COUNT, number, months, 0);
  }

  static Label year(Kind kind, int year) {
    return new Label(kind, year, 12, 0);
  }

  boolean isYear() {
    return kind == Kind.YEAR || kind == Kind.FISCAL_YEAR || kind == Kind.SPLIT_YEAR;
  }

  /** A month or a date, which may stand for a longer period that starts or ends with it. */
  boolean isMonth() {
    return kind == Kind.DATE || (kind == Kind.PERIOD && months == 1);
  }

  LocalDate date() {
    return Months.name(number).atDay(day);
  }

  /** Whether it is the first day of a month, or may be the first business day. */
  boolean isFirstDay() {
    return kind == Kind.DATE && day <= 4;
  }

  boolean isLastDay() {
    return kind == Kind.DATE && MonthEnds.isNear(date());
  }

  /** Whether dates are those of single events, and not one for each period. */
  static boolean areScattered(Collection<Label> labels) {
    List<Label> dates =
        labels.stream().filter(label -> label.kind == Kind.DATE).distinct().toList();
    boolean oneEach = dates.stream().map(Label::number).distinct().count() == dates.size();
    return !(dates.stream().allMatch(Label::isLastDay)
        || (oneEach
            && (dates.stream().allMatch(Label::isFirstDay)
                || dates.stream().map(Label::day).distinct().count() == 1)));
  }
}
