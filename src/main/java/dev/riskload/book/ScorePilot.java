package dev.riskload.book;

import dev.riskload.model.Indexed;
import dev.riskload.model.Risk;
import dev.riskload.model.Variable;
import dev.riskload.numeric.Gaussian;
import dev.riskload.numeric.Kernel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Tries one driver on its own, to see how its outcomes follow its score. */
public final class ScorePilot {
  private ScorePilot() {}

  /** The scores that stand in the middle of so many equally likely slices, in rising order. */
  public static double[] scores(int count) {
    return Indexed.array(count, rank -> Gaussian.quantile((rank + 0.5) / count));
  }

  /**
   * The summed present value of some of a driver's risks at each of the {@link #scores}, whose
   * number is a multiple of the block. Neither the job's seed nor any name affects it.
   */
  public static double[] values(Book book, List<Risk> risks, double[] scores) {
    CorrelatedGroup alone = CorrelatedGroup.alone(book, risks.get(0).driver(), "pilot");
    CorrelatedGroup.Driver driver = alone.drivers().get(0);
    var draws = new Draws(book, 0, null);
    Kernel kernel = Kernel.scalar();
    Map<Variable, double[]> columns = new LinkedHashMap<>();
    risks.forEach(risk -> columns.put(new Variable.Value(risk.name()), new double[Kernel.BLOCK]));
    double[] given = new double[Kernel.BLOCK];
    Paths paths;
    if (driver.drawsEvents()) {
      var years = new RankedYears(alone, draws, kernel, columns);
      years.deal(0, 0, scores);
      paths = (replicate, block) -> years.fill(block);
    } else {
      double[][] scratch = new double[alone.gridOf(driver).length][Kernel.BLOCK];
      paths =
          new GroupPaths(
              alone,
              draws,
              new ScoredShocks(alone, draws, kernel, given, scratch),
              null,
              kernel,
              columns);
    }
    double[] sums = new double[scores.length];
    for (int from = 0; from < scores.length; from += Kernel.BLOCK) {
      System.arraycopy(scores, from, given, 0, Kernel.BLOCK);
      paths.simulate(0, from / Kernel.BLOCK);
      for (Risk risk : risks) {
        double[] column = Objects.requireNonNull(columns.get(new Variable.Value(risk.name())));
        double rate = risk.rankingRate();
        for (int path = 0; path < Kernel.BLOCK; path++) {
          sums[from + path] += rate * column[path];
        }
      }
    }
    return sums;
  }
}
