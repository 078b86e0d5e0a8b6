package dev.riskload.numeric;

import java.util.Arrays;

/**
 * One coordinate of Sobol's points, a block at a time. Each replicate has its own random linear
 * scrambling and digital shift (Matoušek, 1998), so each point is uniform and the replicates are
 * independent. A coordinate beyond the direction numbers is pseudo-random.
 */
public final class SobolStream {
  private static final int BLOCK_BITS = Integer.numberOfTrailingZeros(Kernel.BLOCK);
  private static final long DIGITS = (1L << SobolDirections.DIGITS) - 1;

  private final long[] directions;
  private final RandomStream random;
  private final long[] scrambled = new long[SobolDirections.INDEX_BITS];

  /** A block's points differ from the first block's by one exclusive or. */
  private final long[] first = new long[Kernel.BLOCK];

  private long offset;
  private long shift;
  private int scrambledReplicate = -1;
  private long scrambledRun;

  public SobolStream(SobolDirections all, int dimension, long seed) {
    directions = all.of(dimension);
    // No risk can have this name.
    random = new RandomStream(seed, "\nsobol " + dimension);
  }

  public void seek(int replicate, long block) {
    if (directions.length == 0) {
      random.seek(replicate, block);
      Arrays.setAll(first, path -> randomDigits());
      return;
    }
    // When the points run out, they start again under another scrambling.
    long run = block >>> (SobolDirections.INDEX_BITS - BLOCK_BITS);
    if (replicate != scrambledReplicate || run != scrambledRun) {
      scramble(replicate, run);
    }
    offset = shift;
    for (int bit = BLOCK_BITS; bit < scrambled.length; bit++) {
      offset ^= scrambled[bit] & -((block >>> (bit - BLOCK_BITS)) & 1);
    }
  }

  /** Strictly between 0 and 1. */
  public double uniform(int path) {
    return Math.scalb((first[path] ^ offset) + 0.5, -SobolDirections.DIGITS);
  }

  /** The normal quantile of each {@link #uniform}. */
  public void normals(Kernel kernel, double[] out) {
    kernel.quantiles(first, offset, out);
  }

  private void scramble(int replicate, long run) {
    scrambledReplicate = replicate;
    scrambledRun = run;
    random.seek(replicate, run);
    shift = randomDigits();
    Arrays.fill(scrambled, 0);
    // Each digit keeps its place, and flips a random choice of the less significant ones.
    for (long digit = 1L << (SobolDirections.DIGITS - 1); digit > 0; digit >>= 1) {
      long column = digit | (randomDigits() & (digit - 1));
      for (int bit = 0; bit < scrambled.length; bit++) {
        scrambled[bit] ^= (directions[bit] & digit) == 0 ? 0 : column;
      }
    }
    for (int path = 1; path < Kernel.BLOCK; path++) {
      first[path] = first[path & (path - 1)] ^ scrambled[Integer.numberOfTrailingZeros(path)];
    }
  }

  private long randomDigits() {
    return random.next(0) & DIGITS;
  }
}
