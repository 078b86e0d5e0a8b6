package dev.riskload.book;

import dev.riskload.numeric.Kernel;
import dev.riskload.numeric.Mixer;
import dev.riskload.numeric.SobolStream;
import java.util.List;

/**
 * Pseudo-random shocks z, whose parts along the group's {@link Components} are replaced by Sobol
 * normals y: z + Σ u (y − u·z). The u are orthonormal, so the result is standard normal again, and
 * the cost of a step does not grow with the number of steps.
 */
final class SobolShocks implements Shocks {
  private final Kernel kernel;
  private final Shocks pseudo;
  private final SobolStream[][] streams;
  private final Mixer[] rotations;
  private final double[][] normals;
  private final Driver[] drivers;

  private static final class Driver {
    /** How many z there are: none where the directions span all the steps. */
    final int kept;

    /** Each step's z, and then each level's y. */
    final double[][] drawn;

    /** Each level's y − u·z, and then one step's z. */
    final double[][] gaps;

    final Mixer toGaps;

    /** By step: each level's u, and then 1 for the z. */
    final double[][] toShock;

    Driver(double[][] directions, int steps, Kernel kernel) {
      int levels = directions.length;
      kept = levels == steps ? 0 : steps;
      drawn = new double[kept + levels][Kernel.BLOCK];
      gaps = new double[levels + 1][Kernel.BLOCK];
      double[][] rows = new double[levels][];
      toShock = new double[steps][kept > 0 ? levels + 1 : levels];
      for (int level = 0; level < levels; level++) {
        rows[level] = new double[kept + level + 1];
        rows[level][kept + level] = 1;
        for (int step = 0; step < steps; step++) {
          toShock[step][level] = directions[level][step];
        }
        for (int step = 0; step < kept; step++) {
          rows[level][step] = -directions[level][step];
        }
      }
      for (int step = 0; step < kept; step++) {
        toShock[step][levels] = 1;
      }
      toGaps = new Mixer(rows, gaps, kernel);
    }
  }

  SobolShocks(CorrelatedGroup group, SobolLayout layout, Shocks pseudo, Kernel kernel) {
    this.kernel = kernel;
    this.pseudo = pseudo;
    Components components = layout.componentsOf(group);
    drivers = new Driver[group.drivers().size()];
    for (int index = 0; index < drivers.length; index++) {
      int steps = group.gridOf(group.drivers().get(index)).length;
      drivers[index] = new Driver(components.directionsOf(index), steps, kernel);
    }
    List<Components.Level> levels = components.levels();
    streams = new SobolStream[levels.size()][];
    rotations = new Mixer[levels.size()];
    for (int level = 0; level < levels.size(); level++) {
      int[] shocks = levels.get(level).shocks;
      streams[level] = new SobolStream[shocks.length];
      double[][] rotated = new double[shocks.length][];
      for (int i = 0; i < shocks.length; i++) {
        streams[level][i] = layout.component(group, level, i);
        rotated[i] = drivers[shocks[i]].drawn[drivers[shocks[i]].kept + level];
      }
      rotations[level] = new Mixer(levels.get(level).loadings, rotated, kernel);
    }
    normals = new double[drivers.length][Kernel.BLOCK];
  }

  @Override
  public void seek(int replicate, long block) {
    pseudo.seek(replicate, block);
    for (int level = 0; level < streams.length; level++) {
      for (int rank = 0; rank < streams[level].length; rank++) {
        streams[level][rank].seek(replicate, block);
        streams[level][rank].normals(kernel, normals[rank]);
      }
      rotations[level].apply(normals, streams[level].length);
    }
    for (int index = 0; index < drivers.length; index++) {
      Driver driver = drivers[index];
      for (int step = 0; step < driver.kept; step++) {
        pseudo.next(index, step, driver.drawn[step]);
      }
      driver.toGaps.apply(driver.drawn, driver.gaps.length - 1);
    }
  }

  @Override
  public void next(int index, int step, double[] out) {
    Driver driver = drivers[index];
    if (driver.kept > 0) {
      driver.gaps[driver.gaps.length - 1] = driver.drawn[step];
    }
    kernel.mix(driver.toShock[step], driver.gaps, out);
  }
}
