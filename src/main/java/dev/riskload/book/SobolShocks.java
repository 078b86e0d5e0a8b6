package dev.riskload.book;

import dev.riskload.numeric.Kernel;
import dev.riskload.numeric.Mixer;
import dev.riskload.numeric.SobolStream;
import java.util.Arrays;
import java.util.List;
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
      Arrays.setAll(
          rows,
          level ->
              IntStream.rangeClosed(0, kept + level)
                  .mapToDouble(
                      source ->
                          source < kept
                              ? -directions[level][source]
                              : source == kept + level ? 1 : 0)
                  .toArray());
      toGaps = new Mixer(rows, gaps, kernel);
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
  }

  SobolShocks(CorrelatedGroup group, SobolLayout layout, Shocks pseudo, Kernel kernel) {
    this.kernel = kernel;
    this.pseudo = pseudo;
    Components components = layout.componentsOf(group);
    drivers =
        IntStream.range(0, group.drivers().size())
            .mapToObj(
                driver ->
                    new Driver(
                        components.directionsOf(driver),
                        group.gridOf(group.drivers().get(driver)).length,
                        kernel))
            .toArray(Driver[]::new);
    List<Components.Level> levels = components.levels();
    streams =
        IntStream.range(0, levels.size())
            .mapToObj(
                level ->
                    IntStream.range(0, levels.get(level).shocks.length)
                        .mapToObj(rank -> layout.component(group, level, rank))
                        .toArray(SobolStream[]::new))
            .toArray(SobolStream[][]::new);
    rotations = new Mixer[levels.size()];
    Arrays.setAll(
        rotations,
        level ->
            new Mixer(
                levels.get(level).loadings,
                Arrays.stream(levels.get(level).shocks)
                    .mapToObj(shock -> drivers[shock].drawn[drivers[shock].kept + level])
                    .toArray(double[][]::new),
                kernel));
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
