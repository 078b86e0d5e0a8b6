package dev.riskload.risk.claims;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The kinds of event by size, cut into the large ones, a few a year, and the rest. */
public final class SizeRanks implements Serializable {
  private static final long serialVersionUID = 1;

  private static final double LARGE_A_YEAR = 4;

  /** The large kinds, the largest first. */
  private final int[] large;

  /** The probability of each of those, or of a larger one. */
  private final double[] ends;

  private final double[] others;

  /** {@code ascending} lists the kinds from the smallest to the largest. */
  public SizeRanks(double[] masses, int[] ascending, double eventsAYear) {
    double sum = Arrays.stream(masses).sum();
    double[] cumulative = new double[masses.length];
    double[] left = masses.clone();
    int count = 0;
    for (double reached = 0; count < masses.length; count++) {
      int kind = ascending[masses.length - 1 - count];
      reached += masses[kind] / sum;
      if (reached * eventsAYear > LARGE_A_YEAR) {
        break;
      }
      cumulative[count] = Math.min(1, reached);
      left[kind] = 0;
    }
    large = IntStream.range(0, count).map(rank -> ascending[masses.length - 1 - rank]).toArray();
    ends = Arrays.copyOf(cumulative, count);
    boolean allLarge = Arrays.stream(left).sum() == 0;
    if (allLarge) {
      ends[count - 1] = 1;
    }
    others = allLarge ? masses : left;
  }

  /** The probability that an event is large. */
  public double share() {
    return ends.length == 0 ? 0 : ends[ends.length - 1];
  }

  /** Each kind's mass, given that an event is not large. */
  public double[] others() {
    return others.clone();
  }

  /** The rank of the kind that is exceeded with this probability, at most {@link #share}. */
  public int rankAt(double survival) {
    int found = Arrays.binarySearch(ends, survival);
    return found >= 0 ? found : ~found;
  }

  public int kind(int rank) {
    return large[rank];
  }

  /** From 0 at the kind's smallest event to 1 at its largest. */
  double within(int rank, double survival) {
    return (ends[rank] - survival) / (ends[rank] - (rank == 0 ? 0 : ends[rank - 1]));
  }
}
