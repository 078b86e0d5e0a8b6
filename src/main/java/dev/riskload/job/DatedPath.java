package dev.riskload.job;

import dev.riskload.input.InputException;
import dev.riskload.input.Words;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A path that may hold {@code {valuation_date}}, or {@code {valuation_date:yyyyMM}} and the like.
 */
final class DatedPath {
  static final String OPENING = "{valuation_date";
  private static final Pattern FIELD = Pattern.compile("\\{valuation_date(?::([^{}]*))?}");

  /** Java's other letters are traps here: YYYY, DD and mm are not year, day and month. */
  private static final Pattern FORMAT =
      Pattern.compile("(?:yyyy|yy|M{1,4}+|d{1,2}+|Q|'[^']*'|[-_./ ])++");

  private DatedPath() {}

  /** Any other braces are part of the name. */
  static String fill(Setting path, LocalDate date) {
    return FIELD
        .matcher(path.text())
        .replaceAll(
            field ->
                Matcher.quoteReplacement(
                    field.group(1) == null ? date.toString() : format(date, field.group(1), path)));
  }

  private static String format(LocalDate date, String format, Setting path) {
    if (!FORMAT.matcher(format).matches()) {
      throw unknown(format, path);
    }
    try {
      return DateTimeFormatter.ofPattern(format, Locale.ENGLISH).format(date);
    } catch (IllegalArgumentException e) {
      throw unknown(format, path);
    }
  }

  private static InputException unknown(String format, Setting path) {
    return path.error(
        "has the date format %s. Make it of yyyy, yy, MM, MMM, dd and Q, with other letters in single quotes, as in yyyyMMdd or yyyy'Q'Q.",
        Words.quote(format));
  }
}
