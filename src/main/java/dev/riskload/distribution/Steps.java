package dev.riskload.distribution;

import dev.riskload.numeric.Gaussian;
import java.io.Serializable;
import java.util.Arrays;

/** Which of some ordered rows a normal score falls in, given the rows' probabilities. */
public final class Steps implements Serializable {
  private static final long serialVersionUID = 1;

  /** The score at which each row but the last ends. */
  private final double[] ends;

  /** {@code masses} are positive, and need not sum to 1. */
  public Steps(double[] masses) {
    double[] above = new double[masses.length + 1];
    for (int row = masses.length - 1; row >= 0; row--) {
      above[row] = above[row + 1] + masses[row];
    }
    ends = new double[masses.length - 1];
    double below = 0;
    for (int row = 0; row < ends.length; row++) {
      below += masses[row];
      ends[row] = Gaussian.score(below / above[0], above[row + 1] / above[0]);
    }
  }

  public int rowAt(double score) {
    int found = Arrays.binarySearch(ends, score);
    return found >= 0 ? found : ~found;
  }

  /** The score at which a row ends; row -1 ends at minus infinity. */
  public double end(int row) {
    return row < 0
        ? Double.NEGATIVE_INFINITY
        : row < ends.length ? ends[row] : Double.POSITIVE_INFINITY;
  }
}
