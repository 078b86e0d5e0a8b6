package dev.riskload.book;

import dev.riskload.model.Variable;
import dev.riskload.numeric.Kernel;
import dev.riskload.numeric.Mixer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Simulates a group whose outcomes are joined. Each driver gets one correlated score a path, and
 * then has its own paths, ranked by that.
 */
final class OutcomePaths implements Paths {
  /** Years of events are ranked in runs of blocks that double between these, as paths are added. */
  private static final int SHORTEST_RUN = 4;

  private static final int LONGEST_RUN = 64;

  /** With more events on a path, a task has too few blocks to use a long run. */
  private static final double MANY_EVENTS = 1e4;

  private final Shocks source;
  private final @Nullable CopulaFactors copula;
  private final double[][] independent;
  private final double[][] scores;
  private final Mixer correlator;
  private final List<Paths> scored = new ArrayList<>();
  private final SortedMap<Integer, RankedYears> ranked = new TreeMap<>();
  private final int longestRun;
  private int runReplicate = -1;
  private long runStart;

  OutcomePaths(
      CorrelatedGroup group,
      Draws draws,
      @Nullable CopulaFactors copula,
      Kernel kernel,
      Map<Variable, double[]> columns) {
    this.copula = copula;
    source = draws.shocks(group, kernel);
    List<CorrelatedGroup> drivers = group.stepping();
    independent = new double[drivers.size()][Kernel.BLOCK];
    scores = new double[drivers.size()][Kernel.BLOCK];
    correlator = new Mixer(group.factor(), scores, kernel);
    int steps =
        drivers.stream()
            .mapToInt(own -> own.gridOf(own.drivers().get(0)).length)
            .max()
            .orElseThrow();
    double[][] scratch = new double[steps][Kernel.BLOCK];
    for (int at = 0; at < drivers.size(); at++) {
      CorrelatedGroup alone = drivers.get(at);
      CorrelatedGroup.Driver driver = alone.drivers().get(0);
      if (!alone.isNeeded(driver.risks().get(0))) {
        continue;
      }
      if (driver.drawsEvents()) {
        ranked.put(at, new RankedYears(alone, draws, kernel, columns));
      } else {
        scored.add(
            new GroupPaths(
                alone,
                draws,
                new ScoredShocks(alone, draws, kernel, scores[at], scratch),
                null,
                kernel,
                columns));
      }
    }
    boolean heavy =
        group.drivers().stream()
            .flatMap(driver -> driver.risks().stream())
            .anyMatch(risk -> risk.eventsPerPath() > MANY_EVENTS);
    longestRun = heavy ? SHORTEST_RUN : LONGEST_RUN;
  }

  @Override
  public void simulate(int replicate, long block) {
    int run = (int) Math.max(SHORTEST_RUN, Math.min(longestRun, Long.highestOneBit(block)));
    if (!ranked.isEmpty() && (replicate != runReplicate || block / run * run != runStart)) {
      runReplicate = replicate;
      runStart = block / run * run;
      deal(run);
    }
    ranked.values().forEach(years -> years.fill(block));
    if (!scored.isEmpty()) {
      score(replicate, block);
      scored.forEach(paths -> paths.simulate(replicate, block));
    }
  }

  private void deal(int blocks) {
    double[][] all = new double[scores.length][];
    ranked.keySet().forEach(driver -> all[driver] = new double[blocks * Kernel.BLOCK]);
    for (int at = 0; at < blocks; at++) {
      score(runReplicate, runStart + at);
      for (int driver : ranked.keySet()) {
        System.arraycopy(scores[driver], 0, all[driver], at * Kernel.BLOCK, Kernel.BLOCK);
      }
    }
    ranked.forEach((driver, years) -> years.deal(runReplicate, runStart, all[driver]));
  }

  private void score(int replicate, long block) {
    source.seek(replicate, block);
    for (int driver = 0; driver < scores.length; driver++) {
      source.next(driver, 0, independent[driver]);
    }
    correlator.apply(independent, scores.length);
    for (int driver = 0; copula != null && driver < scores.length; driver++) {
      copula.transform(replicate, block, scores[driver], scores[driver]);
    }
  }
}
