package dev.riskload.distribution;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The linear correlation of two weighted columns. It is NaN if either is constant. */
public final class Pearson {
  private Pearson() {}

  /** The rows form {@code replicates} equal runs; with 1, they are all there is, so it is exact. */
  public static Estimate of(double[] x, double[] y, double[] masses, int replicates) {
    int run = x.length / replicates;
    double centreX = centre(x, masses);
    double centreY = centre(y, masses);
    double[][] moments = new double[replicates][6];
    double[] all = new double[6];
    for (int replicate = 0; replicate < replicates; replicate++) {
      double[] own = moments[replicate];
      for (int row = replicate * run; row < (replicate + 1) * run; row++) {
        double dx = x[row] - centreX;
        double dy = y[row] - centreY;
        own[0] += masses[row];
        own[1] += masses[row] * dx;
        own[2] += masses[row] * dy;
        own[3] += masses[row] * dx * dx;
        own[4] += masses[row] * dy * dy;
        own[5] += masses[row] * dx * dy;
      }
      Arrays.setAll(all, i -> all[i] + own[i]);
    }
    double[] leftOut = new double[replicates == 1 ? 0 : replicates];
    for (int replicate = 0; replicate < leftOut.length; replicate++) {
      double[] own = moments[replicate];
      leftOut[replicate] =
          correlation(IntStream.range(0, 6).mapToDouble(i -> all[i] - own[i]).toArray());
    }
    return new Estimate(correlation(all), leftOut);
  }

  /** A typical value, which keeps the sums from cancelling and a constant column exactly zero. */
  private static double centre(double[] column, double[] masses) {
    int heaviest = 0;
    for (int row = 1; row < masses.length; row++) {
      heaviest = masses[row] > masses[heaviest] ? row : heaviest;
    }
    return column[heaviest];
  }

  private static double correlation(double[] m) {
    double value =
        (m[5] - m[1] * m[2] / m[0])
            / Math.sqrt(m[3] - m[1] * m[1] / m[0])
            / Math.sqrt(m[4] - m[2] * m[2] / m[0]);
    return Math.max(-1, Math.min(1, value));
  }
}
