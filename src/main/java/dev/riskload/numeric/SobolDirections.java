package dev.riskload.numeric;

import java.io.Serializable;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/** The direction numbers of Joe and Kuo (2008), as Commons Math carries them. */
public final class SobolDirections implements Serializable {
  private static final long serialVersionUID = 1;

  public static final int MAX_DIMENSIONS = 1000;

  /** The bits of a point's index, and of each of its coordinates. */
  static final int INDEX_BITS = 30;

  static final int DIGITS = 52;

  private final long[][] byDimension;

  /** For the first {@code dimensions}, or as many of them as there are. */
  public SobolDirections(int dimensions) {
    byDimension = new long[Math.max(1, Math.min(dimensions, MAX_DIMENSIONS))][INDEX_BITS];
    var generator = new SobolSequenceGenerator(byDimension.length);
    for (int bit = 0; bit < INDEX_BITS; bit++) {
      // The generator counts in Gray code, in which this index has one bit.
      double[] point = generator.skipTo((2 << bit) - 1);
      for (int dimension = 0; dimension < point.length; dimension++) {
        byDimension[dimension][bit] = (long) Math.scalb(point[dimension], DIGITS);
      }
    }
  }

  /** Empty for a dimension that there are none for. */
  long[] of(int dimension) {
    return dimension < byDimension.length ? byDimension[dimension] : new long[0];
  }
}
