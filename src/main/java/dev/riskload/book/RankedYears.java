package dev.riskload.book;

import dev.riskload.model.Risk;
import dev.riskload.model.Variable;
import dev.riskload.numeric.Kernel;
import dev.riskload.numeric.Ranks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A driver's years of events, simulated on their own and then dealt out to a run of paths in the
 * order of those paths' scores (Iman and Conover, 1982). Each year is used once, and whole.
 */
final class RankedYears {
  private final Paths years;
  private final List<Risk> risks;
  private final List<double[]> values;

  /** For each variable that is wanted: where it is simulated, and where it belongs. */
  private final List<double[]> sources = new ArrayList<>();

  private final List<double[]> targets = new ArrayList<>();
  private double[][] dealt = {};
  private long first;

  RankedYears(CorrelatedGroup alone, Draws draws, Kernel kernel, Map<Variable, double[]> columns) {
    risks =
        alone.drivers().get(0).risks().stream().sorted(Comparator.comparing(Risk::name)).toList();
    List<String> names = risks.stream().map(Risk::name).toList();
    Map<Variable, double[]> own = new HashMap<>();
    Function<Variable, double[]> column =
        variable -> own.computeIfAbsent(variable, unused -> new double[Kernel.BLOCK]);
    values = names.stream().map(risk -> column.apply(new Variable.Value(risk))).toList();
    columns.forEach(
        (variable, target) -> {
          if (own.containsKey(variable)
              || !Collections.disjoint(names, Variable.risksOf(variable))) {
            sources.add(column.apply(variable));
            targets.add(target);
          }
        });
    years = new GroupPaths(alone, draws, draws.shocks(alone, kernel), null, kernel, own);
  }

  /** {@code scores} are those of the paths from {@code firstBlock} on. */
  void deal(int replicate, long firstBlock, double[] scores) {
    first = firstBlock;
    double[] sums = new double[scores.length];
    double[][] drawn = new double[sources.size()][scores.length];
    for (int from = 0; from < scores.length; from += Kernel.BLOCK) {
      years.simulate(replicate, first + from / Kernel.BLOCK);
      for (int risk = 0; risk < values.size(); risk++) {
        double[] value = values.get(risk);
        double rate = risks.get(risk).rankingRate();
        for (int path = 0; path < Kernel.BLOCK; path++) {
          sums[from + path] += rate * value[path];
        }
      }
      for (int column = 0; column < drawn.length; column++) {
        System.arraycopy(sources.get(column), 0, drawn[column], from, Kernel.BLOCK);
      }
    }
    int[] byLoss = Ranks.order(sums);
    int[] byScore = Ranks.order(scores);
    dealt = new double[drawn.length][scores.length];
    for (int column = 0; column < drawn.length; column++) {
      for (int rank = 0; rank < scores.length; rank++) {
        dealt[column][byScore[rank]] = drawn[column][byLoss[rank]];
      }
    }
  }

  /** For a block of the run that was last dealt. */
  void fill(long block) {
    for (int column = 0; column < dealt.length; column++) {
      System.arraycopy(
          dealt[column],
          (int) (block - first) * Kernel.BLOCK,
          targets.get(column),
          0,
          Kernel.BLOCK);
    }
  }
}
