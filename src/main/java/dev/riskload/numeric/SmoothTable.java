package dev.riskload.numeric;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A smooth function tabulated once on an even grid, and read back by cubic interpolation. */
public final class SmoothTable implements Serializable {
  private static final long serialVersionUID = 1;

  /** The error is about the fourth derivative times 1.4e-9. */
  private static final int POINTS_PER_UNIT = 64;

  private final double reach;
  private final double[] values;

  /** Tabulates from {@code -reach} to {@code reach}; beyond that the table is flat. */
  public SmoothTable(int reach, DoubleUnaryOperator function) {
    this.reach = reach;
    values = new double[2 * reach * POINTS_PER_UNIT + 1];
    Arrays.setAll(values, i -> function.applyAsDouble((double) i / POINTS_PER_UNIT - reach));
  }

  public double at(double x) {
    double position = Math.max(0, Math.min(values.length - 1, (x + reach) * POINTS_PER_UNIT));
    int i = Math.max(1, Math.min(values.length - 3, (int) position));
    double t = position - i;
    return t * (t - 1) * ((t + 1) * values[i + 2] - (t - 2) * values[i - 1]) / 6
        + (t + 1) * (t - 2) * ((t - 1) * values[i] - t * values[i + 1]) / 2;
  }
}
