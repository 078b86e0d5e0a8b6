package dev.riskload.input;

import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A calendar month, quarter or half-year, as a label such as Jan-24, 2024Q1 or H2 2024 names it.
 */
public record NamedPeriod(YearMonth first, int months) {
  private static final String YEAR = "['’]?(?<year>\\d{4}|\\d\\d)";
  private static final String GAP = "[-/_.: ]{0,3}";
  private static final String PART = "(?<kind>q|qtr|quarter|t|h|hy|s|m)\\h?(?<number>\\d\\d?)";
  private static final String NAME = "(?<name>\\p{Alpha}{3,9})";

  private static final List<Pattern> PARTS =
      patterns(
          YEAR + GAP + PART,
          "(?<kind>q|qtr|quarter|t|h|hy|s)\\h?(?<number>\\d)" + GAP + YEAR,
          "(?<number>\\d)(?<kind>[qh])" + GAP + YEAR,
          "(?<year>\\d{4})(?<kind>[-/_. ]?)(?<number>\\d\\d)",
          "(?<year>\\d{4})(?<kind>[-/])(?<number>\\d)",
          "(?<number>\\d\\d?)(?<kind>[-/.])(?<year>\\d{4})");
  private static final List<Pattern> NAMES = patterns(NAME + GAP + YEAR, YEAR + GAP + NAME);

  private static final Pattern SPAN =
      Pattern.compile("(\\p{Alpha}{3,9})\\h?(?:-|–|to)\\h?" + NAME + GAP + YEAR);

  public static Optional<NamedPeriod> parse(String label, Dates dates, Place place) {
    Matcher span = SPAN.matcher(label);
    if (span.matches() && Dates.month(span.group(1)) > 0) {
      // The year is that of the last month.
      int months =
          Math.floorMod(Dates.month(span.group("name")) - Dates.month(span.group(1)), 12) + 1;
      return of(span, Dates.month(span.group("name")), months, dates, place)
          .filter(last -> 12 % months == 0 && months % 3 == 0)
          .map(last -> new NamedPeriod(last.first.minusMonths(months - 1L), months));
    }
    for (Pattern pattern : PARTS) {
      Matcher part = pattern.matcher(label);
      if (part.matches()) {
        String kind = part.group("kind").toLowerCase(Locale.ROOT);
        int months = kind.matches("[qt].*") ? 3 : kind.matches("[hs].*") ? 6 : 1;
        return of(
            part, (Integer.parseInt(part.group("number")) - 1) * months + 1, months, dates, place);
      }
    }
    for (Pattern pattern : NAMES) {
      Matcher name = pattern.matcher(label);
      if (name.matches()) {
        return of(name, Dates.month(name.group("name")), 1, dates, place);
      }
    }
    return Optional.empty();
  }

  YearMonth last() {
    return first.plusMonths(months - 1L);
  }

  private static Optional<NamedPeriod> of(
      Matcher label, int month, int months, Dates dates, Place place) {
    return month < 1 || month > 12
        ? Optional.empty()
        : Optional.of(
            new NamedPeriod(YearMonth.of(dates.year(label.group("year"), place), month), months));
  }

  private static List<Pattern> patterns(String... forms) {
    return Stream.of(forms).map(form -> Pattern.compile(form, Pattern.CASE_INSENSITIVE)).toList();
  }
}
