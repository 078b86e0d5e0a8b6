package dev.riskload.risk.reserve;

import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import dev.riskload.job.Sums;
import dev.riskload.job.Tables;
import dev.riskload.model.LineColumns;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The keys of a reserve's {@code triangle}. */
final class TriangleKeys {
  static final Key<String> ORIGIN = Key.text("origin");
  static final Key<String> DEVELOPMENT = Key.text("development");
  static final Key<String> VALUE = Key.text("value");
  static final Key<String> ORIGIN_PART = Key.text("origin_part");
  static final Key<String> DEVELOPMENT_PART = Key.text("development_part");
  static final Key<String> BLOCK = Key.text("block");
  static final Key<String> COLUMNS = Key.text("columns");
  static final Key<Boolean> TRANSPOSED = Key.flag("transposed");
  static final Key<Boolean> CUMULATIVE = Key.flag("cumulative");
  static final Key<Setting> PREMIUM = OriginValues.key("premium");
  static final Key<String> BULK = Key.text("bulk");
  static final Key<Boolean> EARNED_TO_DATE = Key.either("premium_basis", "to_date", "whole_period");
  static final Key<Boolean> ROLL_FORWARD = Key.flag("roll_forward");

  static final Key<Period> PERIOD = Key.choice("period", Period.class);
  static final Key<Period> STEP = Key.choice("development_period", Period.class);
  static final Key<DevelopmentUnit> UNIT = Key.choice("development_unit", DevelopmentUnit.class);
  static final Key<Integer> FIRST_AGE = Key.whole("first_age", 1, 1200);

  /** The month, counted from 0. */
  static final Key<Integer> YEAR_END = Key.of("year_end", TriangleKeys::yearEnd);

  static final Key<Setting> AS_AT = Key.any("as_at");
  static final Key<Setting> FIRST_ORIGIN = Key.any("first_origin");
  static final Key<Boolean> BY_ACCIDENT = Key.either("origin_basis", "accident", "underwriting");

  static final Key<List<String>> BY = LineColumns.BY;
  static final Key<String> PREFIX = LineColumns.PREFIX;
  static final Key<Boolean> SKIP_REFUSED = Key.flag("skip_refused").orElse(false);
  static final Key<Setting> TAIL = Key.any("tail").orElse(1);
  static final Key<Double> TAIL_ERROR = Key.between("tail_error", 0, 10);

  /** Those in which the incurred triangle may differ from the paid one. */
  private static final Keys OF_AMOUNTS =
      Keys.of(
          Tables.KEYS,
          Keys.of(ORIGIN, ORIGIN_PART, DEVELOPMENT, DEVELOPMENT_PART, VALUE),
          Keys.of(
              BLOCK,
              COLUMNS,
              TRANSPOSED,
              CUMULATIVE,
              Tables.SELECTION,
              Sums.SUM_OVER,
              TAIL,
              TAIL_ERROR));

  static final Key<Setting> INCURRED = Key.section("incurred", OF_AMOUNTS);

  static final Keys ALL =
      Keys.of(
          OF_AMOUNTS,
          Keys.of(PREMIUM, EARNED_TO_DATE, INCURRED, BULK, BY, PREFIX, SKIP_REFUSED),
          Keys.of(
              PERIOD,
              STEP,
              UNIT,
              FIRST_AGE,
              YEAR_END,
              AS_AT,
              FIRST_ORIGIN,
              BY_ACCIDENT,
              ROLL_FORWARD));

  private TriangleKeys() {}

  /** How a job writes the end of a month as a {@code year_end}. */
  static String yearEnd(int month) {
    Month name = Months.name(month).getMonth();
    return String.format(Locale.ROOT, "%02d-%02d", name.getValue(), name.minLength());
  }

  private static int yearEnd(Setting day) {
    for (int month = 0; month < 12; month++) {
      if (day.is(yearEnd(month)) || (month == 1 && day.is("02-29"))) {
        return month;
      }
    }
    throw day.error(
        "is %s. Write the last day of a month, with the month first, as in 06-30.",
        Words.quote(day.text()));
  }

  /** What a section says its other amounts are, where that may be the name of a column. */
  static Stream<String> otherColumns(Setting section) {
    Stream<String> texts =
        Stream.of(PREMIUM, INCURRED)
            .flatMap(key -> section.find(key).stream())
            .filter(value -> !value.isSection() && !value.isList())
            .map(Setting::text);
    return Stream.concat(texts, section.find(BULK).stream());
  }

  /** The names of the columns that tell lines apart, and of those that some other keys give. */
  static Stream<String> placingColumns(Setting section, List<Key<String>> keys) {
    return Stream.concat(
        section.find(BY).stream().flatMap(List::stream),
        keys.stream().flatMap(key -> section.find(key).stream()));
  }
}
