package dev.riskload.book;

import dev.riskload.numeric.Kernel;
import java.util.Arrays;

/**
 * One driver's shocks ε, moved along the direction u in which they move its value until u·ε is a
 * given score. If that is standard normal and independent of them, their law does not change.
 */
final class ScoredShocks implements Shocks {
  private final Shocks source;
  private final Kernel kernel;
  private final double[] direction;
  private final double[] scores;
  private final double[][] drawn;
  private final double[] gap = new double[Kernel.BLOCK];

  /** {@code scratch} has a block for each step, and may serve other drivers in turn. */
  ScoredShocks(
      CorrelatedGroup alone, Draws draws, Kernel kernel, double[] scores, double[][] scratch) {
    this.kernel = kernel;
    this.scores = scores;
    source = draws.shocks(alone, kernel);
    direction = alone.shapeOf(alone.drivers().get(0));
    drawn = scratch;
  }

  @Override
  public void seek(int replicate, long block) {
    System.arraycopy(scores, 0, gap, 0, Kernel.BLOCK);
    if (direction.length == 1) {
      // The score leaves nothing of a single shock.
      Arrays.fill(drawn[0], 0);
      return;
    }
    source.seek(replicate, block);
    for (int step = 0; step < direction.length; step++) {
      source.next(0, step, drawn[step]);
      kernel.step(gap, 0, -direction[step], drawn[step]);
    }
  }

  @Override
  public void next(int driver, int step, double[] out) {
    System.arraycopy(drawn[step], 0, out, 0, Kernel.BLOCK);
    kernel.step(out, 0, direction[step], gap);
  }
}
