package dev.riskload.book;

import dev.riskload.numeric.Kernel;
import dev.riskload.numeric.SobolStream;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Pseudo-random shocks z, whose parts along the group's {@link Components} are replaced by Sobol
 * normals y: z + Σ u (y − u·z). The u are orthonormal, so the result is standard normal again, and
 * the cost of a step does not grow with the number of steps.
 */
final class SobolShocks implements Shocks {
  private final Kernel kernel;
  private final Shocks pseudo;
  private final Components.Level[] levels;
  private final SobolStream[][] streams;
  private final double[][] normals;
  private final Driver[] drivers;

  private static final class Driver {
    /** Each step's z, and then one y. There are no z where the directions span all the steps. */
    final double[][] drawn;

    /** By level: −u, and then 1. */
    final double[][] toGap;

    /** Each level's y − u·z, and then one step's z. */
    final double[][] gaps;

    /** By step: each level's u, and then 1. */
    final double[][] toShock;

    Driver(double[][] directions, int steps) {
      int kept = directions.length == steps ? 0 : steps;
      drawn = new double[kept + 1][Kernel.BLOCK];
      gaps = new double[directions.length + 1][Kernel.BLOCK];
      toGap =
          Arrays.stream(directions)
              .map(
                  u ->
                      DoubleStream.concat(
                              Arrays.stream(u, 0, kept).map(entry -> -entry), DoubleStream.of(1))
                          .toArray())
              .toArray(double[][]::new);
      toShock =
          IntStream.range(0, steps)
              .mapToObj(
                  step ->
                      DoubleStream.concat(
                              Arrays.stream(directions).mapToDouble(u -> u[step]),
                              DoubleStream.of(1).limit(kept))
                          .toArray())
              .toArray(double[][]::new);
    }

    int kept() {
      return drawn.length - 1;
    }
  }

  SobolShocks(CorrelatedGroup group, SobolLayout layout, Shocks pseudo, Kernel kernel) {
    this.kernel = kernel;
    this.pseudo = pseudo;
    Components components = layout.componentsOf(group);
    levels = components.levels().toArray(Components.Level[]::new);
    streams = new SobolStream[levels.length][];
    Arrays.setAll(
        streams,
        level ->
            IntStream.range(0, levels[level].shocks.length)
                .mapToObj(rank -> layout.component(group, level, rank))
                .toArray(SobolStream[]::new));
    drivers = new Driver[group.drivers().size()];
    Arrays.setAll(
        drivers,
        driver ->
            new Driver(
                components.directionsOf(driver), group.gridOf(group.drivers().get(driver)).length));
    normals = new double[drivers.length][Kernel.BLOCK];
  }

  @Override
  public void seek(int replicate, long block) {
    pseudo.seek(replicate, block);
    for (int level = 0; level < levels.length; level++) {
      for (int rank = 0; rank < streams[level].length; rank++) {
        streams[level][rank].seek(replicate, block);
        streams[level][rank].normals(kernel, normals[rank]);
      }
      int[] shocks = levels[level].shocks;
      for (int i = 0; i < shocks.length; i++) {
        kernel.mix(levels[level].loadings[i], normals, drivers[shocks[i]].gaps[level]);
      }
    }
    for (int index = 0; index < drivers.length; index++) {
      Driver driver = drivers[index];
      int kept = driver.kept();
      for (int step = 0; step < kept; step++) {
        pseudo.next(index, step, driver.drawn[step]);
      }
      for (int level = 0; kept > 0 && level < driver.toGap.length; level++) {
        driver.drawn[kept] = driver.gaps[level];
        kernel.mix(driver.toGap[level], driver.drawn, driver.gaps[level]);
      }
    }
  }

  @Override
  public void next(int index, int step, double[] out) {
    Driver driver = drivers[index];
    if (driver.kept() > 0) {
      driver.gaps[driver.gaps.length - 1] = driver.drawn[step];
    }
    kernel.mix(driver.toShock[step], driver.gaps, out);
  }
}
