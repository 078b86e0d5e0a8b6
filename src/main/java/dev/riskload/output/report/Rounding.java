package dev.riskload.output.report;

import dev.riskload.distribution.Estimate;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The last digit worth printing for figures that are read together: the second digit of their
 * largest standard error, but no fraction beyond the sixth digit of the largest figure.
 *
 * @param decimals negative to round to tens, hundreds and so on
 */
public record Rounding(int decimals) {
  private static final int ERROR_DIGITS = 2;
  private static final int VALUE_DIGITS = 6;
  private static final int LEAST_DIGITS = 3;
  private static final int MAX_DECIMALS = 12;

  public static Rounding of(Collection<Amount> amounts) {
    double size = size(amounts);
    double error = 0;
    for (Amount amount : amounts) {
      if (amount.isDefined() && Double.isFinite(amount.standardError())) {
        error = Math.max(error, amount.standardError());
      }
    }
    int bySize = size == 0 ? 2 : Math.max(0, VALUE_DIGITS - AmountFormat.digits(size));
    int byError = error == 0 ? bySize : ERROR_DIGITS - AmountFormat.digits(error);
    return new Rounding(Math.min(MAX_DECIMALS, Math.min(bySize, byError)));
  }

  /**
   * For rows that are added or compared: the typical row's rounding for all, except where that
   * would hide a small row or print digits of a large one that are only noise.
   */
  static List<Rounding> ofRows(List<List<Amount>> rows) {
    Stream<List<Amount>> sized = rows.stream().filter(row -> size(row) > 0);
    int[] ranked = sized.mapToInt(row -> of(row).decimals).sorted().toArray();
    double largest = rows.stream().mapToDouble(Rounding::size).max().orElse(0);
    int finest = of(List.of(new Amount(largest, 0))).decimals;
    int median = ranked.length == 0 ? finest : ranked[(ranked.length - 1) / 2];
    var typical = new Rounding(Math.min(finest, median));
    List<Rounding> roundings = new ArrayList<>();
    for (List<Amount> row : rows) {
      Rounding own = of(row);
      boolean noisy = own.decimals < typical.decimals - 1;
      boolean hidden =
          own.decimals > typical.decimals
              && AmountFormat.digits(size(row)) + typical.decimals < LEAST_DIGITS;
      roundings.add(size(row) > 0 && (noisy || hidden) ? own : typical);
    }
    return roundings;
  }

  /** A figure on its own, followed by its error if it has one. */
  public static String withError(@Nullable Estimate estimate) {
    if (estimate == null || !Double.isFinite(estimate.value())) {
      return "";
    }
    Amount amount = Amount.of(estimate);
    if (!(amount.standardError() > 0)) {
      return plain(amount.value());
    }
    return of(List.of(amount)).value(amount) + " ± " + error(amount.standardError());
  }

  /** An error that stands alone, with room for its own two digits. */
  public static String error(double error) {
    return AmountFormat.fixed(
        error, Math.min(MAX_DECIMALS, ERROR_DIGITS - AmountFormat.digits(error)));
  }

  /** An exact figure on its own, with no trailing zeros. */
  public static String plain(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    int most = of(List.of(new Amount(value, 0))).decimals;
    int needed =
        BigDecimal.valueOf(value).setScale(most, RoundingMode.HALF_UP).stripTrailingZeros().scale();
    return AmountFormat.fixed(value, Math.max(0, needed));
  }

  /** A share as a percentage. One that falls short of certainty is never printed as certain. */
  public static String percent(@Nullable Amount share) {
    if (share == null || !share.isDefined()) {
      return "";
    }
    String text = AmountFormat.fixed(100 * share.value(), share.standardError() >= 0.1 ? 0 : 1);
    return text.equals("100.0") && share.value() < 1 - 1e-9 ? ">99.9%" : text + "%";
  }

  public String value(@Nullable Amount amount) {
    return amount == null || !amount.isDefined()
        ? ""
        : AmountFormat.fixed(amount.value(), decimals);
  }

  /** An error too small to show is never printed as if it were none. */
  String error(@Nullable Amount amount) {
    if (amount == null || !amount.isDefined() || !Double.isFinite(amount.standardError())) {
      return "";
    }
    double unit = Math.pow(10, -decimals);
    if (amount.standardError() == 0) {
      return "0";
    }
    return amount.standardError() < unit / 2
        ? "<" + AmountFormat.fixed(unit, decimals)
        : AmountFormat.fixed(amount.standardError(), decimals);
  }

  private static double size(Collection<Amount> amounts) {
    double size = 0;
    for (Amount amount : amounts) {
      size = amount.isDefined() ? Math.max(size, Math.abs(amount.value())) : size;
    }
    return size;
  }
}
