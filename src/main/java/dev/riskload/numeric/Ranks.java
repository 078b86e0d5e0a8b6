package dev.riskload.numeric;

import java.util.Arrays;

/** Orders rows without boxing them, which is much the faster. */
public final class Ranks {
  private Ranks() {}

  /**
   * The rows from the least value to the greatest, to a float's precision. Ties keep their order.
   */
  public static int[] order(double[] values) {
    long[] keys = new long[values.length];
    for (int row = 0; row < keys.length; row++) {
      int bits = Float.floatToIntBits((float) values[row]);
      keys[row] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | row;
    }
    Arrays.sort(keys);
    int[] rows = new int[keys.length];
    Arrays.setAll(rows, rank -> (int) keys[rank]);
    return rows;
  }
}
