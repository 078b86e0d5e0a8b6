package dev.riskload.input;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a cell's text looks like, before any column says how to read it. */
public final class Cells {
  private static final Pattern DASH = Pattern.compile("\\p{Sc}?\\h*[-–—−]{1,3}\\h*\\p{Sc}?");
  private static final Pattern MISSING =
      Pattern.compile("(?i)#?n[/.]?a\\.?|#n/a .*|nan|null|none|nd|<na>|\\.{1,3}|x+|\\\\n");

  private Cells() {}

  /** With either decimal mark. */
  public static boolean isNumber(String text) {
    return hasDigit(text)
        && (DecimalMark.POINT.parse(text).isPresent() || DecimalMark.COMMA.parse(text).isPresent());
  }

  /** How accounting formats show a zero, and how others show that there is no cell. */
  public static boolean isDash(String text) {
    return DASH.matcher(text).matches();
  }

  /** Blank, a dash, or a mark such as NA. */
  public static boolean isMissing(String text) {
    return text.isEmpty() || (!hasDigit(text) && (isDash(text) || MISSING.matcher(text).matches()));
  }

  public static boolean hasDigit(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= '0' && text.charAt(i) <= '9') {
        return true;
      }
    }
    return false;
  }

  /**
   * The same for two spellings that differ only in case, spacing, form, a full stop or a saved
   * ".0".
   */
  public static String folded(String text) {
    String lower = canonical(text).toLowerCase(Locale.ROOT);
    if (lower.chars().anyMatch(c -> c <= ' ' || c > '~')) {
      lower = Normalizer.normalize(lower, Normalizer.Form.NFKC).replaceAll("\\h+", " ").strip();
    }
    return lower.length() > 1 && lower.endsWith(".")
        ? lower.substring(0, lower.length() - 1)
        : lower;
  }

  /** Some programs save the code 1767 as 1767.0. */
  public static String canonical(String text) {
    return text.endsWith(".0") && text.matches("\\d+\\.0")
        ? text.substring(0, text.length() - 2)
        : text;
  }
}
