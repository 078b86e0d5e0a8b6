package dev.riskload.input;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the dates of one column, and refuses one that could mean two things. */
public final class Dates {
  /** Which comes first in a date such as 03/04/2026. */
  public enum Order {
    DAY_FIRST,
    MONTH_FIRST
  }

  private static final String TIME = "(?:[ T]\\d{1,2}:[\\d:.]+ ?(?:[AP]M|Z|[-+][\\d:]+)?)?";
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})(?:[-/.](\\d\\d?)[-/.](\\d\\d?)|(\\d\\d)(\\d\\d))" + TIME);
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)([-/.])(\\d\\d?)\\2(\\d{4})" + TIME);
  private static final Pattern NAMED =
      Pattern.compile(
          "(?:(\\d\\d?)[- ](\\p{Alpha}{3,9})|(\\p{Alpha}{3,9}) (\\d\\d?))[-, ]+(\\d{4})" + TIME);

  private final @Nullable Order order;

  /** With no order stated, one is taken from any of the texts that allows only one. */
  public Dates(Collection<String> texts, @Nullable Order stated) {
    Stream<Matcher> dates = texts.stream().map(YEAR_LAST::matcher).filter(Matcher::matches);
    order = stated != null ? stated : dates.flatMap(Dates::evident).findFirst().orElse(null);
  }

  public LocalDate read(String text, Place place) {
    Optional<LocalDate> date = parse(text, place);
    if (date.isEmpty()) {
      throw place.error(
          "%s is not a date like the column's others. Write it as 2026-09-30, with all four digits of the year.",
          Words.quote(text));
    }
    return date.get();
  }

  /** Empty if the text is not a date at all. */
  public Optional<LocalDate> parse(String text, Place place) {
    Matcher date = YEAR_FIRST.matcher(text);
    if (date.matches()) {
      return date.group(2) != null
          ? of(number(date, 1), number(date, 2), number(date, 3))
          : of(number(date, 1), number(date, 4), number(date, 5));
    }
    date = YEAR_LAST.matcher(text);
    if (date.matches()) {
      if (order == null && number(date, 1) != number(date, 3)) {
        throw place.error(
            Words.quote(text)
                + " may have its day or its month first. Add `date_order: day_first` or `date_order: month_first` beside `file` in the job.");
      }
      return order == Order.DAY_FIRST
          ? of(number(date, 4), number(date, 3), number(date, 1))
          : of(number(date, 4), number(date, 1), number(date, 3));
    }
    date = NAMED.matcher(text);
    if (!date.matches()) {
      return Optional.empty();
    }
    boolean dayFirst = date.group(1) != null;
    String name = date.group(dayFirst ? 2 : 3).toUpperCase(Locale.ROOT);
    for (Month month : Month.values()) {
      if (month.name().startsWith(name)) {
        return of(number(date, 5), month.getValue(), number(date, dayFirst ? 1 : 4));
      }
    }
    return Optional.empty();
  }

  private static Stream<Order> evident(Matcher date) {
    return number(date, 1) > 12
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
