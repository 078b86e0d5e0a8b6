package dev.riskload.input;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the dates of one column, and refuses one that could mean two things. */
public final class Dates {
  /** Which comes first in a date such as 03/04/26. */
  public enum Order {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST
  }

  /**
   * What a job says about its dates. Null leaves it to the file.
   *
   * @param firstYear of the hundred that two digits can stand for
   * @param epoch the year from which day numbers count: Excel's 1900 or 1904, SAS's 1960 or R's
   *     1970
   */
  public record Style(
      @Nullable Order order,
      @Nullable Integer firstYear,
      @Nullable Integer epoch,
      LocalDate valuationDate) {
    public Style in(Order other) {
      return new Style(other, firstYear, epoch, valuationDate);
    }
  }

  /**
   * Two digits are taken for a year from this long before the valuation date to this long after.
   */
  private static final int YEARS_BACK = 60;

  private static final int YEARS_AHEAD = 10;

  private static final String TIME =
      "(?:(?: +|[T:])\\d{1,2}[:.][\\d:.]+ ?(?:[AP]M|Z|UTC|[-+][\\d:]+)?)?";
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})(?:[-/.](\\d\\d?)[-/.](\\d\\d?)|(\\d\\d)(\\d\\d))" + TIME);
  private static final Pattern NUMBERED =
      Pattern.compile("(\\d\\d?)([-/.])(\\d\\d?)\\2(\\d{4}|\\d\\d)" + TIME);
  private static final Pattern NAMED =
      Pattern.compile(
          "(?:(\\d\\d?)[-. ]{0,2}(\\p{Alpha}{3,9})[-,. ]*|(\\p{Alpha}{3,9})\\.? +(\\d\\d?)[-, ]+)(\\d{4}|\\d\\d)"
              + TIME);

  /** 1927 to 2119. */
  private static final Pattern DAY_NUMBER = Pattern.compile("([1-7]\\d{4})(?:[.,]\\d+)?");

  /** Seconds or milliseconds, from 2001 to 2065. */
  private static final Pattern UNIX_TIME = Pattern.compile("[12]\\d{9}(\\d{3})?");

  private static final Pattern SEASON =
      Pattern.compile("(\\d{4})/(\\d{4}|1[3-9]|[2-9]\\d|00)|(20\\d\\d)-(1[3-9]|[2-9]\\d)");

  private final Style style;
  private final @Nullable Order order;
  private final boolean mayBeYearFirst;

  /** Whether, as Excel's, all the day numbers would be from long ago. */
  private final boolean mayCountFromLater;

  /** With no order stated, one is taken from any of the texts that allows only one. */
  public Dates(Collection<String> texts, Style style) {
    this.style = style;
    int latest =
        texts.stream()
            .map(DAY_NUMBER::matcher)
            .filter(Matcher::matches)
            .mapToInt(day -> number(day, 1))
            .max()
            .orElse(Integer.MAX_VALUE);
    mayCountFromLater =
        style.epoch == null && 1900 + latest / 365 < style.valuationDate.getYear() - 45;
    List<Matcher> dates =
        texts.stream().distinct().map(NUMBERED::matcher).filter(Matcher::matches).toList();
    order =
        style.order != null
            ? style.order
            : dates.stream()
                .flatMap(Dates::evident)
                .max(Comparator.comparing(Order.YEAR_FIRST::equals))
                .orElse(null);
    mayBeYearFirst =
        style.order == null
            && order != Order.YEAR_FIRST
            && dates.stream().anyMatch(date -> isAhead(date.group(4)))
            && dates.stream()
                .allMatch(
                    date ->
                        date.group(4).length() == 2
                            && number(date, 3) <= 12
                            && number(date, 4) <= 31
                            && !isAhead(date.group(1)));
  }

  /** Whether the text is written as a date, and not as a mere number. */
  public static boolean isDate(String text) {
    if (text.length() < 6 || text.chars().allMatch(Character::isDigit)) {
      return false;
    }
    Matcher named = NAMED.matcher(text);
    return named.matches()
        ? month(named.group(named.group(1) != null ? 2 : 3)) > 0
        : YEAR_FIRST.matcher(text).matches() || NUMBERED.matcher(text).matches();
  }

  /** The order that makes every one of some dates the first of a month, as origins often are. */
  public static Optional<Order> orderOfFirstDays(Collection<String> texts) {
    List<Matcher> dates = texts.stream().map(NUMBERED::matcher).filter(Matcher::matches).toList();
    Stream<Order> orders = Stream.of(Order.DAY_FIRST, Order.MONTH_FIRST);
    return orders
        .filter(
            order ->
                dates.size() > 2
                    && dates.stream()
                        .allMatch(date -> number(date, order == Order.DAY_FIRST ? 1 : 3) == 1)
                    && dates.stream()
                        .allMatch(date -> number(date, 1) <= 12 && number(date, 3) <= 12)
                    && dates.stream().anyMatch(date -> number(date, 1) != number(date, 3)))
        .findFirst();
  }

  /** Whether it is that, or a number that stands for a date in a column of them. */
  public static boolean mayBeDate(String text) {
    return isDate(text)
        || DAY_NUMBER.matcher(text).matches()
        || UNIX_TIME.matcher(text).matches()
        || text.matches("(19|20)\\d\\d(0[1-9]|1[0-2])([0-3]\\d)?");
  }

  /** Whether it names a month, a quarter or a season, and is no mere number. */
  public static boolean isPeriod(String text) {
    if (text.length() < 5 || Cells.isNumber(text)) {
      return false;
    }
    var any = new Dates(List.of(), new Style(null, 1950, null, LocalDate.EPOCH));
    return SEASON.matcher(text).matches() || NamedPeriod.parse(text, any, Place.of("")).isPresent();
  }

  public LocalDate read(String text, Place place) {
    return parse(text, place).orElseThrow(() -> notADate(text, place));
  }

  /** The same, but a year, a quarter or a month stands for its first day. */
  public LocalDate firstDay(String text, Place place) {
    return parse(Cells.canonical(text), place)
        .orElseGet(() -> period(text, place).first().atDay(1));
  }

  /** The same, for its last day. */
  public LocalDate lastDay(String text, Place place) {
    return parse(Cells.canonical(text), place)
        .orElseGet(() -> period(text, place).last().atEndOfMonth());
  }

  private NamedPeriod period(String text, Place place) {
    String label = Cells.canonical(text);
    // A season counts in the year in which it starts.
    if (label.matches("\\d{4}") || SEASON.matcher(label).matches()) {
      return new NamedPeriod(YearMonth.of(Integer.parseInt(label.substring(0, 4)), 1), 12);
    }
    return NamedPeriod.parse(label, this, place).orElseThrow(() -> notADate(text, place));
  }

  /** Empty if the text is not a date at all. */
  public Optional<LocalDate> parse(String text, Place place) {
    Matcher date = YEAR_FIRST.matcher(text);
    if (date.matches()) {
      return date.group(2) != null
          ? of(number(date, 1), number(date, 2), number(date, 3))
          : of(number(date, 1), number(date, 4), number(date, 5));
    }
    date = NUMBERED.matcher(text);
    if (date.matches()) {
      return numbered(date, place);
    }
    date = DAY_NUMBER.matcher(text);
    if (date.matches()) {
      if (mayCountFromLater) {
        throw place.error(
            "%s may be a day number of Excel, SAS or R. Add `day_numbers_from`, as 1900, 1960 or 1970, beside `file` in the job.",
            text);
      }
      // Excel counts from 1, and has a 29 February 1900.
      LocalDate zero =
          style.epoch == null || style.epoch == 1900
              ? LocalDate.of(1899, 12, 30)
              : LocalDate.of(style.epoch, 1, 1);
      return Optional.of(zero.plusDays(number(date, 1)));
    }
    if (UNIX_TIME.matcher(text).matches()) {
      return Optional.of(LocalDate.ofEpochDay(Long.parseLong(text.substring(0, 10)) / 86_400));
    }
    date = NAMED.matcher(text);
    if (!date.matches()) {
      return Optional.empty();
    }
    boolean dayFirst = date.group(1) != null;
    int month = month(date.group(dayFirst ? 2 : 3));
    return month == 0
        ? Optional.empty()
        : of(year(date.group(5), place), month, number(date, dayFirst ? 1 : 4));
  }

  /** A year of four digits or of two. */
  public int year(String digits, Place place) {
    int year = nearestYear(digits);
    if (digits.length() <= 2
        && style.firstYear == null
        && year > style.valuationDate.getYear() + YEARS_AHEAD) {
      throw place.error(
          "the year %s may be %s or %s. Add the earliest year that the file can mean, as `first_year: %s`, beside `file` in the job.",
          digits, year - 100, year, (year - 100) / 10 * 10);
    }
    return year;
  }

  /** From 1; 0 if the text is not the start of a month's English name. */
  static int month(String name) {
    String upper = name.toUpperCase(Locale.ROOT);
    return Stream.of(Month.values())
        .filter(month -> month.name().startsWith(upper))
        .mapToInt(Month::getValue)
        .findFirst()
        .orElse(0);
  }

  private Optional<LocalDate> numbered(Matcher date, Place place) {
    if (order == Order.YEAR_FIRST && date.group(4).length() == 2) {
      return of(year(date.group(1), place), number(date, 3), number(date, 4));
    }
    if (mayBeYearFirst) {
      throw place.error(
          "%s may have its year first or last. Add `date_order: year_first`, `day_first` or `month_first` beside `file` in the job.",
          Words.quote(date.group()));
    }
    if (order != Order.DAY_FIRST
        && order != Order.MONTH_FIRST
        && number(date, 1) != number(date, 3)) {
      throw place.error(
          "%s may have its day or its month first. Add `date_order: day_first` or `date_order: month_first` beside `file` in the job.",
          Words.quote(date.group()));
    }
    int year = year(date.group(4), place);
    return order == Order.DAY_FIRST
        ? of(year, number(date, 3), number(date, 1))
        : of(year, number(date, 1), number(date, 3));
  }

  private int nearestYear(String digits) {
    int first =
        style.firstYear != null ? style.firstYear : style.valuationDate.getYear() - YEARS_BACK;
    int number = Integer.parseInt(digits);
    return digits.length() > 2 ? number : first + Math.floorMod(number - first, 100);
  }

  private boolean isAhead(String year) {
    return nearestYear(year) > style.valuationDate.getYear();
  }

  private static InputException notADate(String text, Place place) {
    return place.error(
        "%s is not a date like the column's others. Write it as 2026-09-30.", Words.quote(text));
  }

  private static Stream<Order> evident(Matcher date) {
    return number(date, 1) > 31 && date.group(4).length() == 2
        ? Stream.of(Order.YEAR_FIRST)
        : number(date, 1) > 12
            ? Stream.of(Order.DAY_FIRST)
            : number(date, 3) > 12 ? Stream.of(Order.MONTH_FIRST) : Stream.empty();
  }

  private static int number(Matcher date, int group) {
    return Integer.parseInt(date.group(group));
  }

  private static Optional<LocalDate> of(int year, int month, int day) {
    return month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day)
        ? Optional.of(LocalDate.of(year, month, day))
        : Optional.empty();
  }
}
