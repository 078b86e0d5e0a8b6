package dev.riskload.numeric;

import static java.lang.Math.fma;

/** Functions of one number, built from IEEE 754 operations alone, so that they repeat anywhere. */
public final class Elementary {
  private Elementary() {}

  /** exp(x) = 2^k exp(r), with k a whole number and |r| at most ln(2)/2. */
  public static double exp(double x) {
    double rounded = fma(x, Series.LOG2E, Series.ROUNDER);
    double k = rounded - Series.ROUNDER;
    double r = fma(k, -Series.LN2_REMAINDER, fma(k, -Series.LN2, x));
    double p = fma(r, Series.F12, Series.F11);
    p = fma(fma(fma(fma(p, r, Series.F10), r, Series.F9), r, Series.F8), r, Series.F7);
    p = fma(fma(fma(fma(p, r, Series.F6), r, Series.F5), r, Series.F4), r, Series.F3);
    p = fma(fma(fma(p, r, Series.F2), r, 1), r, 1);
    long scaled = Double.doubleToRawLongBits(p) + (Double.doubleToRawLongBits(rounded) << 52);
    return Double.longBitsToDouble(scaled);
  }

  /** log(2^k m) = k ln(2) + 2 atanh((m - 1)/(m + 1)), with m between √½ and √2. */
  public static double log(double x) {
    long bits = Double.doubleToRawLongBits(x) + (Series.ONE_BITS - Series.ROOT_HALF_BITS);
    double k =
        Double.longBitsToDouble((bits >>> 52) | Series.TWO_POW_52_BITS) - Series.EXPONENT_OFFSET;
    double m = Double.longBitsToDouble((bits & Series.MANTISSA) + Series.ROOT_HALF_BITS);
    double s = (m - 1) / (m + 1);
    double q = s * s;
    double p = fma(q, 2.0 / 19, 2.0 / 17);
    p = fma(fma(fma(fma(p, q, 2.0 / 15), q, 2.0 / 13), q, 2.0 / 11), q, 2.0 / 9);
    p = fma(fma(fma(fma(p, q, 2.0 / 7), q, 2.0 / 5), q, 2.0 / 3), q, 2);
    return fma(k, Series.LN2, p * s);
  }

  static double sin(double angle) {
    double q = angle * angle;
    double p = fma(fma(fma(q, -Series.F15, Series.F13), q, -Series.F11), q, Series.F9);
    return fma(fma(fma(fma(p, q, -Series.F7), q, Series.F5), q, -Series.F3), q, 1) * angle;
  }

  static double cos(double angle) {
    double q = angle * angle;
    double p = fma(fma(fma(q, Series.F16, -Series.F14), q, Series.F12), q, -Series.F10);
    p = fma(fma(fma(p, q, Series.F8), q, -Series.F6), q, Series.F4);
    return fma(fma(p, q, -Series.F2), q, 1);
  }

  /** 1 − exp(−x) for x from 0 to 700, to 10⁻¹² relative. */
  public static double oneLessExp(double x) {
    return x < 1e-3
        ? x * fma(x, fma(x, fma(x, -Series.F4, Series.F3), -Series.F2), 1)
        : 1 - exp(-x);
  }

  /**
   * The normal quantile of (1 + x)/2. As Giles (2011) saw, it is x times a smooth function of −ln(1
   * − x²), which needs no branch for the tails.
   */
  static double quantile(double x) {
    double t = Math.sqrt(4 - log((1 - x) * (1 + x))) - 2;
    return x * (polynomial(Series.QUANTILE_ABOVE, t) / polynomial(Series.QUANTILE_BELOW, t));
  }

  /** Φ, from its tail as exp(−z²/2) times a ratio of polynomials. */
  static double cdf(double score) {
    double size = Math.min(Math.abs(score), Series.FARTHEST_SCORE);
    double ratio = polynomial(Series.TAIL_ABOVE, size) / polynomial(Series.TAIL_BELOW, size);
    double tail = exp(size * size * -0.5) * ratio;
    return score < 0 ? tail : 1 - tail;
  }

  private static double polynomial(double[] coefficients, double x) {
    double sum = coefficients[coefficients.length - 1];
    for (int power = coefficients.length - 2; power >= 0; power--) {
      sum = fma(sum, x, coefficients[power]);
    }
    return sum;
  }
}
