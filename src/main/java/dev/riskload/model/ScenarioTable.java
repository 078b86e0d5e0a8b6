package dev.riskload.model;

import dev.riskload.distribution.Steps;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Joint scenarios held in memory. One normal score picks a whole row, with the rows ranked by the
 * sum of their columns, so the order in which they were given does not matter.
 */
public final class ScenarioTable implements Serializable {
  private static final long serialVersionUID = 1;

  private final String driver;
  private final double[] masses;
  private final double[][] columns;
  private final Steps steps;

  /** Rows of mass 0 are dropped; the other masses need not sum to 1. */
  public ScenarioTable(String driver, double[] masses, double[][] columns) {
    this.driver = driver;
    double[] sums = new double[masses.length];
    Arrays.setAll(sums, row -> Arrays.stream(columns).mapToDouble(column -> column[row]).sum());
    Comparator<Integer> ranking = Comparator.comparingDouble(row -> sums[row]);
    for (double[] column : columns) {
      ranking = ranking.thenComparingDouble(row -> column[row]);
    }
    int[] order =
        IntStream.range(0, masses.length)
            .filter(row -> masses[row] > 0)
            .boxed()
            .sorted(ranking.thenComparingDouble(row -> masses[row]))
            .mapToInt(row -> row)
            .toArray();
    UnaryOperator<double[]> ranked =
        column -> Arrays.stream(order).mapToDouble(row -> column[row]).toArray();
    this.masses = ranked.apply(masses);
    this.columns = Arrays.stream(columns).map(ranked).toArray(double[][]::new);
    steps = new Steps(this.masses);
  }

  public String driver() {
    return driver;
  }

  public int rows() {
    return masses.length;
  }

  public double[] masses() {
    return masses.clone();
  }

  public double[] column(int column) {
    return columns[column].clone();
  }

  double atScore(int column, double score) {
    return columns[column][steps.rowAt(score)];
  }
}
