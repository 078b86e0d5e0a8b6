package dev.riskload.numeric;

import static java.lang.Math.fma;

import java.util.Arrays;

/** The kernel in plain Java. It defines the bits; the vector kernel mirrors it line by line. */
final class ScalarKernel implements Kernel {
  private static final int PAIRS = BLOCK / 2;
  static final int STRIDE = 32;

  private final double[] scratch = new double[BLOCK];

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
      out[i] = Math.sqrt(-2 * Elementary.log(uniform));
    }
    for (int i = 0; i < PAIRS; i++) {
      long bits = stream.next(i % RandomStream.LANES);
      double angle = (oneToTwo(bits) - 1.5) * Series.HALF_PI;
      double twiceSine = 2 * Elementary.sin(angle);
      double radius = out[i];
      double across = radius * fma(twiceSine * -0.5, twiceSine, 1);
      out[i] = Double.longBitsToDouble(Double.doubleToRawLongBits(across) ^ (bits << 63));
      out[PAIRS + i] = radius * (twiceSine * Elementary.cos(angle));
    }
  }

  @Override
  public void quantiles(long[] digits, long flip, double[] out) {
    for (int i = 0; i < BLOCK; i++) {
      out[i] =
          Elementary.quantile(
              fma(Double.longBitsToDouble((digits[i] ^ flip) | Series.ONE_BITS), 2, -3)
                  + Series.HALF_STEP);
    }
  }

  @Override
  public void log(double[] values, double[] out) {
    for (int i = 0; i < BLOCK; i++) {
      out[i] = Elementary.log(values[i]);
    }
  }

  @Override
  public void addCdf(double[] sum, double weight, double[] scores) {
    for (int i = 0; i < BLOCK; i++) {
      sum[i] = fma(Elementary.cdf(scores[i]), weight, sum[i]);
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
      sum[i] = fma(Elementary.exp(exponent[i]), weight, sum[i]);
    }
  }

  @Override
  public double sum(double[] values) {
    System.arraycopy(values, 0, scratch, 0, STRIDE);
    for (int i = STRIDE; i < BLOCK; i++) {
      scratch[i % STRIDE] += values[i];
    }
    for (int half = STRIDE / 2; half > 0; half /= 2) {
      for (int i = 0; i < half; i++) {
        scratch[i] += scratch[half + i];
      }
    }
    return scratch[0];
  }

  private static double oneToTwo(long bits) {
    return Double.longBitsToDouble((bits >>> 12) | Series.ONE_BITS);
  }
}
