package dev.riskload.book;

import dev.riskload.model.RiskPaths;
import dev.riskload.model.Stage;
import dev.riskload.model.Variable;
import dev.riskload.numeric.Kernel;
import dev.riskload.numeric.Mixer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Steps a correlated group through one block of paths. */
final class GroupPaths implements Paths {
  private final Kernel kernel;
  private final List<Motion> motions = new ArrayList<>();
  private final Shocks source;
  private final @Nullable CopulaFactors copula;
  private final double[][] independentShocks;
  private final Mixer correlator;

  /** One driver's Brownian motion. */
  private static final class Motion {
    final List<RiskPaths> followers = new ArrayList<>();

    /** Each step's weight in the normal score of the motion's end point. */
    final double[] shares;

    /** The correlated shocks of the current step. */
    final double[] shocks = new double[Kernel.BLOCK];

    /** What a copula adds to the end point's score. */
    final double[] shift = new double[Kernel.BLOCK];

    Motion(double[] shares) {
      this.shares = shares;
    }
  }

  GroupPaths(
      CorrelatedGroup group,
      Draws draws,
      Shocks source,
      @Nullable CopulaFactors copula,
      Kernel kernel,
      Map<Variable, double[]> columns) {
    this.kernel = kernel;
    this.source = source;
    this.copula = copula;
    for (CorrelatedGroup.Driver driver : group.drivers()) {
      double[] grid = group.gridOf(driver);
      var stage =
          new Stage(
              grid,
              kernel,
              draws.seed(),
              group.eventsOf(driver),
              driver.risks(),
              draws.largestEvents(group.eventsOf(driver)),
              columns);
      var motion = new Motion(IntStream.range(0, grid.length).mapToDouble(stage::share).toArray());
      driver.risks().stream()
          .filter(group::isNeeded)
          .forEach(risk -> motion.followers.add(risk.paths(stage)));
      motions.add(motion);
    }
    independentShocks = new double[motions.size()][Kernel.BLOCK];
    double[][] shocks = motions.stream().map(motion -> motion.shocks).toArray(double[][]::new);
    correlator = new Mixer(group.factor(), shocks, kernel);
  }

  /**
   * Prepares {@link #simulate} for a Student-t copula, which acts on each motion's end point.
   * Moving that point, and bridging to it with the same shocks, leaves each a Brownian motion.
   */
  private void bend(int replicate, long block, CopulaFactors factors) {
    motions.forEach(motion -> Arrays.fill(motion.shift, 0));
    walk(
        replicate,
        block,
        (motion, step) -> kernel.step(motion.shift, 0, motion.shares[step], motion.shocks));
    for (Motion motion : motions) {
      factors.transform(replicate, block, motion.shift, motion.shocks);
      Arrays.setAll(motion.shift, path -> motion.shocks[path] - motion.shift[path]);
    }
  }

  @Override
  public void simulate(int replicate, long block) {
    boolean bent = copula != null;
    if (copula != null) {
      bend(replicate, block, copula);
    }
    motions.forEach(
        motion -> motion.followers.forEach(follower -> follower.restart(replicate, block)));
    walk(
        replicate,
        block,
        (motion, step) -> {
          if (bent) {
            kernel.step(motion.shocks, 0, motion.shares[step], motion.shift);
          }
          for (RiskPaths follower : motion.followers) {
            follower.advance(step, motion.shocks);
          }
        });
  }

  /** Fills each motion's shocks for each step, and calls back. Motions that end first come last. */
  private void walk(int replicate, long block, ObjIntConsumer<Motion> use) {
    source.seek(replicate, block);
    for (int step = 0; step < motions.get(0).shares.length; step++) {
      int running = 0;
      for (; running < motions.size() && step < motions.get(running).shares.length; running++) {
        source.next(running, step, independentShocks[running]);
      }
      correlator.apply(independentShocks, running);
      for (int i = 0; i < running; i++) {
        use.accept(motions.get(i), step);
      }
    }
  }
}
