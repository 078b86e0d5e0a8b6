package dev.riskload.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Pieces of messages. */
public final class Words {
  private static final int LONGEST_QUOTE = 60;
  private static final int LONGEST_LIST = 24;

  private Words() {}

  /**
   * Fills a message's {@code %s}: with a double as a {@link #number}, and a collection as a {@link
   * #list}.
   */
  public static String format(String message, Object... values) {
    Object[] shown = values.clone();
    Arrays.setAll(
        shown,
        i ->
            values[i] instanceof Double number
                ? number(number)
                : values[i] instanceof Collection<?> items ? list(items) : values[i]);
    return values.length == 0 ? message : String.format(Locale.ROOT, message, shown);
  }

  /** The user's text, shortened, and with nothing in it that a terminal would act on. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + printable(shown) + "'";
  }

  /** The text with a question mark for each control character. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }

  /** How a constant is spelled in job files and tables. */
  public static String key(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  public static String list(Collection<?> items) {
    String shown =
        items.stream().limit(LONGEST_LIST).map(String::valueOf).collect(Collectors.joining(", "));
    return items.size() > LONGEST_LIST ? shown + ", ..." : shown;
  }

  /** The text in a column of this width, aligned left or right. */
  public static String padded(String text, int width, boolean right) {
    String padding = " ".repeat(width - text.length());
    return right ? padding + text : text + padding;
  }

  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Names the choice nearest to a wrong word, if one is near, and then all the choices. */
  public static String suggest(String wrong, Collection<String> choices) {
    var distance = new LevenshteinDistance(Math.min(4, Math.max(2, wrong.length() / 2)));
    ToDoubleFunction<String> remoteness =
        choice -> distance.apply(wrong.toLowerCase(Locale.ROOT), choice.toLowerCase(Locale.ROOT));
    String nearest =
        choices.stream()
            .filter(choice -> remoteness.applyAsDouble(choice) >= 0)
            .min(Comparator.comparingDouble(remoteness))
            .map(choice -> "Did you mean " + quote(choice) + "? ")
            .orElse("");
    return nearest + "Use one of: " + list(choices) + ".";
  }

  /** Up to eight significant digits, with no trailing zeros. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(8)).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 15 ? rounded.toString() : rounded.toPlainString();
  }

  /** What an exception says, on one line. */
  public static String reason(Throwable failure) {
    String message = failure.getMessage();
    return message == null || message.isBlank()
        ? failure.getClass().getSimpleName()
        : message.strip().lines().findFirst().orElseThrow();
  }
}
