package dev.riskload.job;

import dev.riskload.input.Words;
import dev.riskload.numeric.Require;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A path that may hold {@code {valuation_date}}, or one such as {@code {valuation_date:yyMM}}. */
final class DatedPath {
  static final String OPENING = "{valuation_date";
  private static final Pattern FIELD = Pattern.compile("\\{valuation_date(?::([^{}]*))?}");

  /** Java's other letters are traps here: YYYY, DD and mm are not year, day and month. */
  private static final Pattern FORMAT =
      Pattern.compile("(?:yyyy|yy|M{1,4}+|d{1,2}+|Q|'[^']*'|[-_./ ])++");

  private DatedPath() {}

  /** Any other braces are part of the name. */
  static String fill(Setting path, LocalDate date) {
    Matcher fields = FIELD.matcher(path.text());
    return fields.replaceAll(field -> Matcher.quoteReplacement(format(date, field.group(1), path)));
  }

  private static String format(LocalDate date, @Nullable String format, Setting path) {
    if (format == null) {
      return date.toString();
    }
    try {
      Require.that(FORMAT.matcher(format).matches(), "unknown letters");
      return DateTimeFormatter.ofPattern(format, Locale.ENGLISH).format(date);
    } catch (IllegalArgumentException e) {
      throw path.error(
          "has the date format %s. Make it of yyyy, yy, MM, MMM, dd and Q, with other letters in single quotes, as in yyyyMMdd or yyyy'Q'Q.",
          Words.quote(format));
    }
  }
}
