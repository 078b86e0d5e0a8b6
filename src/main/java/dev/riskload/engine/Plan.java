package dev.riskload.engine;

import dev.riskload.book.Book;
import dev.riskload.book.BookPaths;
import dev.riskload.book.View;
import dev.riskload.distribution.BinLayout;
import dev.riskload.distribution.Bins;
import dev.riskload.numeric.Kernel;
import dev.riskload.numeric.Require;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A simulation cut into slices. The cut, and the order in which slices are merged, depend on the
 * job alone, so any cluster gives the same bits.
 *
 * <p>The paths form {@link #REPLICATES} independent replicates, each cut into a power of two of
 * slices. Slices are merged as a balanced binary tree, and a task takes one whole subtree.
 */
public final class Plan implements Serializable {
  private static final long serialVersionUID = 1;

  /** Enough for ±1.96 estimated standard errors to cover 94.6% of the time. */
  public static final int REPLICATES = 64;

  private static final int PILOT_BLOCKS = 16;

  /** About half a second's work. */
  private static final double STEPS_PER_SLICE = 0x1p28;

  /** What binning one variable on one path costs, in steps. */
  private static final int STEPS_PER_VIEW = 4;

  private final Book book;
  private final View[] views;
  private final BinLayout[] layouts;
  private final long paths;
  private final long seed;
  private final int slicesPerReplicate;

  /** Runs a small pilot, on a stream of its own, to place the bins. */
  public Plan(Book book, long paths, long seed) {
    Require.that(paths >= REPLICATES, "paths must be at least " + REPLICATES + ", but is " + paths);
    this.book = book;
    this.paths = paths;
    this.seed = seed;
    views = book.views().toArray(View[]::new);
    layouts = pilot();
    double steps =
        (double) paths / REPLICATES * (book.stepsPerPath() + (long) STEPS_PER_VIEW * views.length);
    slicesPerReplicate =
        powerOfTwoAtLeast((int) Math.min(1 << 20, Math.ceil(steps / STEPS_PER_SLICE)));
  }

  public int slices() {
    return REPLICATES * slicesPerReplicate;
  }

  /** Simulates one of {@code tasks} equal shares; {@code tasks} is a power of two. */
  public Tally simulate(int task, int tasks, Kernel kernel) {
    var block = new BookPaths(book, seed, kernel);
    int count = slices() / tasks;
    return Tally.mergeTree(task * count, count, slice -> simulateSlice(slice, block, kernel));
  }

  /** The distributions in a tally of all the slices. */
  public Simulated results(Tally tally) {
    return new Simulated(List.of(views), tally);
  }

  static int powerOfTwoAtLeast(int number) {
    return number <= 1 ? 1 : Integer.highestOneBit(number - 1) * 2;
  }

  private Tally simulateSlice(int slice, BookPaths block, Kernel kernel) {
    int replicate = slice / slicesPerReplicate;
    int part = slice % slicesPerReplicate;
    long replicatePaths = paths / REPLICATES + (replicate < paths % REPLICATES ? 1 : 0);
    long blocks = (replicatePaths + Kernel.BLOCK - 1) / Kernel.BLOCK;
    Bins[] bins = new Bins[views.length];
    double[][] drivers = new double[views.length][];
    double[][][] passengers = new double[views.length][][];
    for (int v = 0; v < views.length; v++) {
      bins[v] = new Bins(layouts[v], views[v].passengers().size());
      drivers[v] = block.column(views[v].driver());
      passengers[v] = block.columns(views[v].passengers());
    }
    long end = blocks * (part + 1) / slicesPerReplicate;
    for (long b = blocks * part / slicesPerReplicate; b < end; b++) {
      block.simulate(replicate, b);
      int used = (int) Math.min(Kernel.BLOCK, replicatePaths - b * Kernel.BLOCK);
      for (int v = 0; v < views.length; v++) {
        bins[v].add(drivers[v], passengers[v], used);
      }
    }
    return new Tally(replicate, bins, kernel.name());
  }

  /** The scalar kernel is the quicker one until the JIT compiler has warmed up. */
  private BinLayout[] pilot() {
    var block = new BookPaths(book, seed, Kernel.scalar());
    double[][] samples = new double[views.length][PILOT_BLOCKS * Kernel.BLOCK];
    for (int b = 0; b < PILOT_BLOCKS; b++) {
      block.simulate(REPLICATES, b);
      for (int v = 0; v < views.length; v++) {
        System.arraycopy(
            block.column(views[v].driver()), 0, samples[v], b * Kernel.BLOCK, Kernel.BLOCK);
      }
    }
    return Arrays.stream(samples).map(BinLayout::fit).toArray(BinLayout[]::new);
  }
}
