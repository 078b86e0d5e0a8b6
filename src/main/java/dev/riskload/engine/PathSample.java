package dev.riskload.engine;

import dev.riskload.book.BookPaths;
import dev.riskload.book.Draws;
import dev.riskload.model.Variable;
import dev.riskload.numeric.Kernel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The first paths of each replicate, kept whole on the driver for figures that need ranks in two
 * variables at once. Their number does not grow with the job's.
 */
public final class PathSample {
  private static final int MAX_BLOCKS = 4;
  private static final double STEP_BUDGET = 0x1p26;

  private final Map<Variable, double[]> values = new HashMap<>();
  private final int perReplicate;

  public PathSample(Draws draws, List<Variable> variables, long paths) {
    double affordable =
        STEP_BUDGET
            / Plan.REPLICATES
            / Kernel.BLOCK
            / BookPaths.stepsPerPath(draws.book(), variables);
    perReplicate =
        (int)
            Math.min(
                paths / Plan.REPLICATES,
                (long) Kernel.BLOCK * (int) Math.max(1, Math.min(MAX_BLOCKS, affordable)));
    variables.forEach(variable -> values.put(variable, new double[perReplicate * Plan.REPLICATES]));
    var block = new BookPaths(draws, variables, Kernel.fastest());
    for (int replicate = 0; replicate < Plan.REPLICATES; replicate++) {
      for (int done = 0; done < perReplicate; done += Kernel.BLOCK) {
        block.simulate(replicate, done / Kernel.BLOCK);
        for (Variable variable : variables) {
          System.arraycopy(
              block.column(variable),
              0,
              values(variable),
              replicate * perReplicate + done,
              Math.min(Kernel.BLOCK, perReplicate - done));
        }
      }
    }
  }

  /** Replicate after replicate. */
  public double[] values(Variable variable) {
    return Objects.requireNonNull(values.get(variable));
  }
}
