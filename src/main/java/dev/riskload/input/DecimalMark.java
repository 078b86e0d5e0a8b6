package dev.riskload.input;

import java.math.BigDecimal;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** The two ways of writing numbers: 1,234.5 and 1.234,5. */
public enum DecimalMark {
  POINT("\\.", ","),
  COMMA(",", "\\.");

  private static final int LONGEST_NUMBER = 400;
  private static final Pattern CURRENCY =
      Pattern.compile("^([-+(]?)\\h*\\p{Sc}\\h*|\\h*\\p{Sc}(?=\\)?$)");

  private final Pattern number;
  private final Pattern grouping;

  DecimalMark(String mark, String otherMark) {
    String separator = "[" + otherMark + "'’\\h]";
    grouping = Pattern.compile(separator);
    String whole = "(?:[1-9]\\d{0,2}(?:" + separator + "\\d{3})+|\\d+)";
    String digits = "(?:" + whole + "(?:" + mark + "\\d*)?|" + mark + "\\d+)";
    number = Pattern.compile("[-+]?" + digits + "(?:[eE][-+]?\\d{1,3})?");
  }

  /** Allows thousands separators, a currency or percent sign, and brackets for a negative. */
  public OptionalDouble parse(String text) {
    if (text.length() > LONGEST_NUMBER) {
      return OptionalDouble.empty();
    }
    if (this == POINT && isPlain(text)) {
      return OptionalDouble.of(Double.parseDouble(text));
    }
    String bare = CURRENCY.matcher(text.replace('−', '-')).replaceFirst("$1");
    if (bare.startsWith("(") && bare.endsWith(")")) {
      bare = "-" + bare.substring(1, bare.length() - 1);
    }
    boolean percent = bare.endsWith("%");
    if (percent) {
      bare = Table.trim(bare.substring(0, bare.length() - 1));
    }
    if (!number.matcher(bare).matches()) {
      return OptionalDouble.empty();
    }
    // In decimal, so that 14% and 0.14 are the same double.
    var exact = new BigDecimal(grouping.matcher(bare).replaceAll("").replace(',', '.'));
    double value = (percent ? exact.scaleByPowerOfTen(-2) : exact).doubleValue();
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** Digits with at most a minus sign and a point: most cells, and ten times quicker to read. */
  private static boolean isPlain(String text) {
    int digits = 0;
    int points = 0;
    for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
      char character = text.charAt(i);
      if (character >= '0' && character <= '9') {
        digits++;
      } else if (character != '.' || ++points > 1) {
        return false;
      }
    }
    return digits > 0 && digits < 100;
  }
}
