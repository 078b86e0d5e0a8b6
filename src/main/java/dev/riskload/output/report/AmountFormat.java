package dev.riskload.output.report;

import dev.riskload.distribution.Estimate;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Formats the terminal's amounts with one number of decimals, chosen from their sizes. */
public final class AmountFormat {
  private static final int LARGEST_DIGITS = 6;
  private static final int SMALLEST_DIGITS = 4;
  private static final int MAX_DECIMALS = 8;

  private final Rounding rounding;

  public AmountFormat(DoubleStream amounts) {
    var sizes = amounts.map(Math::abs).filter(size -> size > 0).summaryStatistics();
    int wanted = 2;
    if (sizes.getCount() > 0) {
      int forSmallest = Math.min(4, SMALLEST_DIGITS - digits(sizes.getMin()));
      wanted = Math.max(LARGEST_DIGITS - digits(sizes.getMax()), forSmallest);
    }
    rounding = new Rounding(Math.max(0, Math.min(MAX_DECIMALS, wanted)));
  }

  String value(@Nullable Amount amount) {
    return rounding.value(amount);
  }

  String error(@Nullable Amount amount) {
    return amount != null && amount.standardError() == 0 ? "exact" : rounding.error(amount);
  }

  static String percent(@Nullable Amount share) {
    return share == null || !share.isDefined() ? "" : fixed(100 * share.value(), 1) + "%";
  }

  public static String fixed(@Nullable Estimate value, int decimals) {
    return value == null || !Double.isFinite(value.value()) ? "" : fixed(value.value(), decimals);
  }

  public static String fixed(OptionalDouble value, int decimals) {
    return value.isEmpty() ? "" : fixed(value.getAsDouble(), decimals);
  }

  /** Negative decimals round to tens, hundreds and so on. A report has too many for a Formatter. */
  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
    var text = new StringBuilder(rounded.abs().toPlainString());
    int point = decimals > 0 ? text.length() - decimals - 1 : text.length();
    for (int comma = point - 3; comma > 0; comma -= 3) {
      text.insert(comma, ',');
    }
    return (rounded.signum() < 0 ? text.insert(0, '-') : text).toString();
  }

  /** As few as show every amount in full, but no more than give the largest so many digits. */
  public static int decimals(DoubleStream amounts, int digits) {
    double[] sizes = amounts.filter(Double::isFinite).map(Math::abs).toArray();
    int most =
        Math.min(
            LARGEST_DIGITS, digits - digits(Math.max(1, DoubleStream.of(sizes).max().orElse(1))));
    IntPredicate suffice =
        decimals ->
            DoubleStream.of(sizes)
                .map(size -> size * Math.pow(10, decimals))
                .allMatch(scaled -> Math.abs(scaled - Math.rint(scaled)) <= 1e-12 * scaled);
    return IntStream.range(0, most).filter(suffice).findFirst().orElse(Math.max(0, most));
  }

  /** How many digits stand before the point; 0 or fewer for a fraction. */
  static int digits(double size) {
    return (int) Math.floor(Math.log10(size)) + 1;
  }
}
