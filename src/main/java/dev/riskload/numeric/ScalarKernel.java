package dev.riskload.numeric;

import static java.lang.Math.fma;

import java.util.Arrays;

/** The kernel in plain Java. It defines the bits; the vector kernel mirrors it line by line. */
final class ScalarKernel implements Kernel {
  private static final int PAIRS = BLOCK / 2;

  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public void bits(RandomStream stream, long[] out) {
    for (int i = 0; i < BLOCK; i++) {
      out[i] = stream.next(i % RandomStream.LANES);
    }
  }

  /**
   * Box and Muller (1958). The angle is twice one drawn within ±π/4, where the series are short;
   * that covers a half circle, and a spare random bit picks the half.
   */
  @Override
  public void normals(RandomStream stream, double[] out) {
    for (int i = 0; i < PAIRS; i++) {
      double uniform = 2 - oneToTwo(stream.next(i % RandomStream.LANES));
      out[i] = Math.sqrt(-2 * log(uniform));
    }
    for (int i = 0; i < PAIRS; i++) {
      long bits = stream.next(i % RandomStream.LANES);
      double angle = (oneToTwo(bits) - 1.5) * Series.HALF_PI;
      double twiceSine = 2 * sin(angle);
      double radius = out[i];
      double across = radius * fma(twiceSine * -0.5, twiceSine, 1);
      out[i] = Double.longBitsToDouble(Double.doubleToRawLongBits(across) ^ (bits << 63));
      out[PAIRS + i] = radius * (twiceSine * cos(angle));
    }
  }

  @Override
  public void mix(double[] weights, double[][] sources, double[] out) {
    Arrays.fill(out, 0);
    for (int j = 0; j < weights.length; j++) {
      double weight = weights[j];
      double[] source = sources[j];
      for (int i = 0; i < BLOCK; i++) {
        out[i] = fma(source[i], weight, out[i]);
      }
    }
  }

  @Override
  public void step(double[] level, double drift, double scale, double[] shock) {
    for (int i = 0; i < BLOCK; i++) {
      level[i] = fma(shock[i], scale, level[i] + drift);
    }
  }

  @Override
  public void addExp(double[] sum, double weight, double[] exponent) {
    for (int i = 0; i < BLOCK; i++) {
      sum[i] = fma(exp(exponent[i]), weight, sum[i]);
    }
  }

  private static double oneToTwo(long bits) {
    return Double.longBitsToDouble((bits >>> 12) | Series.ONE_BITS);
  }

  /** exp(x) = 2^k exp(r), with k a whole number and |r| at most ln(2)/2. */
  static double exp(double x) {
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
  static double log(double x) {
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
}
