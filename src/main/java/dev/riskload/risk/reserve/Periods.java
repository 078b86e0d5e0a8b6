package dev.riskload.risk.reserve;

import dev.riskload.input.Dates;
import dev.riskload.input.Place;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The labels of a triangle's origins and developments, as months and ages. */
final class Periods {
  private static final Pattern QUARTER =
      Pattern.compile("(?i)(\\d{4})[- ]?Q([1-4])|Q([1-4])[- /]?(\\d{4})");
  private static final Pattern MONTH = Pattern.compile("(\\d{4})[-/]?(0[1-9]|1[0-2])");
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?i)(?:(?:dev|lag|age|year|ay)\\D{0,10})?(\\d{1,4})(?:[.,]0{1,2})?(?: ?(?:m|mo|mths?|months?))?");
  private final Map<String, Optional<YearMonth>> months = new HashMap<>();

  /** Whether every origin is a year, or a date on which one starts or ends. */
  private final boolean yearly;

  /** Each map has a column's labels, with a place where each stands. */
  Periods(
      Map<String, Place> origins, Map<String, Place> developments, Dates.@Nullable Order order) {
    Stream<String> labels =
        Stream.concat(origins.keySet().stream(), developments.keySet().stream());
    var dates = new Dates(labels.toList(), order);
    origins.forEach((label, place) -> months.put(label, parseMonth(label, place, dates)));
    developments.forEach((label, place) -> months.put(label, parseMonth(label, place, dates)));
    Set<Integer> used = monthsOfYear(origins.keySet());
    yearly = used.isEmpty() || used.equals(Set.of(1)) || used.equals(Set.of(12));
  }

  /** A whole number of up to four digits, perhaps saved as 1995.0, or labelled as in "Dev 3". */
  static OptionalInt number(String label) {
    Matcher number = NUMBER.matcher(label);
    return number.matches()
        ? OptionalInt.of(Integer.parseInt(number.group(1)))
        : OptionalInt.empty();
  }

  /** The first month of an origin's year or quarter. */
  Optional<YearMonth> origin(String label) {
    return month(label)
        .map(month -> month.withMonth(yearly ? 1 : (month.getMonthValue() - 1) / 3 * 3 + 1))
        .or(() -> number(label).stream().mapToObj(year -> YearMonth.of(year, 1)).findFirst());
  }

  /** The only unit that development labels like these can sensibly be in. */
  DevelopmentUnit evidentUnit(Collection<String> labels) {
    Set<Integer> monthsUsed = monthsOfYear(labels);
    if (!monthsUsed.isEmpty()) {
      boolean starts = monthsUsed.size() > 1 && monthsUsed.stream().allMatch(m -> m % 3 == 1);
      return starts ? DevelopmentUnit.QUARTER : DevelopmentUnit.MONTH_END;
    }
    int[] numbers = labels.stream().flatMapToInt(label -> number(label).stream()).toArray();
    int least = Arrays.stream(numbers).min().orElse(1);
    if (DevelopmentUnit.isCalendarYear(least)) {
      return DevelopmentUnit.YEAR;
    }
    if (least == 0) {
      return DevelopmentUnit.LAG_FROM_ZERO;
    }
    boolean quarterly = numbers.length > 0 && Arrays.stream(numbers).allMatch(n -> n % 3 == 0);
    return quarterly ? DevelopmentUnit.MONTHS : DevelopmentUnit.LAG;
  }

  /** Months from the start of the origin; 0 if the label is not in this unit. */
  int age(String label, DevelopmentUnit unit, YearMonth origin) {
    int period = yearly ? 12 : 3;
    OptionalInt number = number(label);
    ToIntFunction<YearMonth> until = end -> (int) origin.until(end, ChronoUnit.MONTHS) + 1;
    return switch (unit) {
      case LAG -> period * number.orElse(0);
      case LAG_FROM_ZERO -> period * (number.orElse(-1) + 1);
      case QUARTERS -> 3 * number.orElse(0);
      case MONTHS -> number.orElse(0);
      case YEAR -> number.isPresent() ? until.applyAsInt(YearMonth.of(number.getAsInt(), 12)) : 0;
      case MONTH_END -> month(label).map(until::applyAsInt).orElse(0);
      case QUARTER ->
          month(label)
              .map(month -> until.applyAsInt(month.withMonth((month.getMonthValue() + 2) / 3 * 3)))
              .orElse(0);
    };
  }

  /** Whether a column with this heading holds one development of a wide triangle. */
  boolean isDevelopment(String label) {
    return number(label).isPresent() || month(label).isPresent();
  }

  private Set<Integer> monthsOfYear(Collection<String> labels) {
    Stream<YearMonth> named = labels.stream().flatMap(label -> month(label).stream());
    return named.map(YearMonth::getMonthValue).collect(Collectors.toSet());
  }

  private Optional<YearMonth> month(String label) {
    return months.getOrDefault(label, Optional.empty());
  }

  /** A quarter stands for its last month. */
  private static Optional<YearMonth> parseMonth(String label, Place place, Dates dates) {
    Matcher quarter = QUARTER.matcher(label);
    if (quarter.matches()) {
      boolean yearFirst = quarter.group(1) != null;
      int year = Integer.parseInt(quarter.group(yearFirst ? 1 : 4));
      return Optional.of(
          YearMonth.of(year, 3 * Integer.parseInt(quarter.group(yearFirst ? 2 : 3))));
    }
    Matcher month = MONTH.matcher(label);
    if (!month.matches()) {
      return dates.parse(label, place).map(YearMonth::from);
    }
    return Optional.of(YearMonth.parse(month.group(1) + "-" + month.group(2)));
  }
}
