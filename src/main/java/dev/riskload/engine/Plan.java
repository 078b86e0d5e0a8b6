package dev.riskload.engine;

import dev.riskload.book.BookPaths;
import dev.riskload.book.Draws;
import dev.riskload.book.View;
import dev.riskload.distribution.BinLayout;
import dev.riskload.distribution.ExactOutcomes;
import dev.riskload.model.Variable;
import dev.riskload.numeric.Kernel;
import dev.riskload.numeric.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * A simulation cut into slices. The cut, and the order in which slices are merged, depend on the
 * job alone, so any cluster gives the same bits.
 *
 * <p>The paths form {@link #REPLICATES} independent replicates, each cut into a power of two of
 * slices. Slices are merged as a balanced binary tree, and a task takes one whole subtree.
 *
 * @param done the paths that earlier rounds have simulated, in whole blocks of each replicate
 * @param parts the slices in each replicate
 */
public record Plan(
    Draws draws, List<View> views, List<BinLayout> layouts, long done, long paths, int parts)
    implements Work {

  /** Enough for ±1.96 estimated standard errors to cover 94.6% of the time. */
  public static final int REPLICATES = 64;

  static final int PILOT_BLOCKS = 16;

  /** About half a second's work. */
  private static final double STEPS_PER_SLICE = 0x1p28;

  /** What binning one variable on one path costs, in steps. */
  private static final int STEPS_PER_VIEW = 4;

  /** Runs a small pilot, on a stream of its own, to place the bins. */
  static Plan of(Draws draws, List<View> views, long paths) {
    Require.that(paths >= REPLICATES, "paths must be at least " + REPLICATES + ", but is " + paths);
    List<Variable> variables = Binner.variables(views);
    // The scalar kernel is the quicker one until the JIT compiler has warmed up.
    var block = new BookPaths(draws, variables, Kernel.scalar());
    double[][] samples = new double[views.size()][PILOT_BLOCKS * Kernel.BLOCK];
    for (int b = 0; b < PILOT_BLOCKS; b++) {
      block.simulate(REPLICATES, b);
      for (int v = 0; v < samples.length; v++) {
        System.arraycopy(
            block.column(views.get(v).driver()), 0, samples[v], b * Kernel.BLOCK, Kernel.BLOCK);
      }
    }
    return cut(draws, views, Arrays.stream(samples).map(BinLayout::fit).toList(), 0, paths);
  }

  /** The further paths that make {@code total} in all. */
  Plan extendedTo(long total) {
    Require.that(paths % (REPLICATES * Kernel.BLOCK) == 0, "a round must end on a whole block");
    return cut(draws, views, layouts, paths, total);
  }

  private static Plan cut(
      Draws draws, List<View> views, List<BinLayout> layouts, long done, long paths) {
    long simulating = BookPaths.stepsPerPath(draws.book(), Binner.variables(views));
    long binning = (long) STEPS_PER_VIEW * views.size();
    double steps = (double) (paths - done) / REPLICATES * (simulating + binning);
    int parts = powerOfTwoAtLeast((int) Math.min(1 << 20, Math.ceil(steps / STEPS_PER_SLICE)));
    return new Plan(draws, views, layouts, done, paths, parts);
  }

  static int powerOfTwoAtLeast(int number) {
    return number <= 1 ? 1 : Integer.highestOneBit(number - 1) * 2;
  }

  @Override
  public int slices() {
    return REPLICATES * parts;
  }

  @Override
  public String description() {
    return String.format(
        Locale.ROOT, "Simulating %,d %spaths", paths - done, done > 0 ? "more " : "");
  }

  @Override
  public Tally run(int task, int tasks, Kernel kernel) {
    var block = new BookPaths(draws, Binner.variables(views), kernel);

    int count = REPLICATES * parts / tasks;
    return Tally.mergeTree(task * count, count, slice -> simulateSlice(slice, block, kernel));
  }

  private Tally simulateSlice(int slice, BookPaths block, Kernel kernel) {
    int replicate = slice / parts;
    int part = slice % parts;
    long first = done / REPLICATES / Kernel.BLOCK;
    long replicatePaths = paths / REPLICATES + (replicate < paths % REPLICATES ? 1 : 0);
    long blocks = (replicatePaths + Kernel.BLOCK - 1) / Kernel.BLOCK - first;
    var binner = new Binner(views, layouts, block::column);
    double[] masses = ExactOutcomes.equalMasses(Kernel.BLOCK);
    long end = first + blocks * (part + 1) / parts;
    for (long b = first + blocks * part / parts; b < end; b++) {
      block.simulate(replicate, b);
      binner.add(masses, (int) Math.min(Kernel.BLOCK, replicatePaths - b * Kernel.BLOCK));
    }
    return new Tally(replicate, binner.bins, kernel.name());
  }
}
