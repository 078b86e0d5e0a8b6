package dev.riskload.risk.reserve.dynamic;

import dev.riskload.numeric.Elementary;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/** The exact means and covariances of an outlook's future cells. */
public final class Moments {
  private final Increments data;
  private final int[] cells;
  private final double[] means;

  /** The lower triangle. */
  private final double[][] covariance;

  public Moments(Outlook outlook) {
    data = outlook.data();
    cells = data.future();
    means = new double[cells.length];
    covariance = new double[cells.length][cells.length];
    IntFunction<Outlook.Part> parts = outlook.parts();
    double[] weights = outlook.weights();
    for (int at = 0; at < weights.length; at++) {
      addProducts(parts.apply(at), weights[at]);
    }
    for (int j = 0; j < cells.length; j++) {
      // Two cells share the systemic motion up to the earlier of them.
      double shared = StrictMath.exp(outlook.systemicVariance(data.yearOf(cells[j])));
      for (int i = j; i < cells.length; i++) {
        covariance[i][j] = covariance[i][j] * shared - means[i] * means[j];
      }
    }
  }

  public double[] meansByYear() {
    double[] byYear = new double[data.futureYears()];
    IntStream.range(0, cells.length).forEach(i -> byYear[data.yearOf(cells[i])] += means[i]);
    return byYear;
  }

  /** The standard deviation of all the payments, over their mean. */
  public double variation() {
    return deviation(cell -> true) / DoubleStream.of(means).sum();
  }

  public double deviationOf(int origin) {
    return deviation(cell -> data.originOf(cell) == origin);
  }

  /**
   * The share of the variance that emerges in each future year, if the estimate is kept as the best
   * linear one given the cells paid so far. With the cells in order of year, each column of their
   * Cholesky factor is one cell's surprise, and its sum is what that does to the ultimate.
   */
  public double[] emergence() {
    var factor =
        new Triangular(Stream.of(covariance).map(double[]::clone).toArray(double[][]::new));
    double[] byYear = new double[data.futureYears()];
    for (int j = 0; j < cells.length; j++) {
      int column = j;
      double effect = IntStream.range(j, cells.length).mapToDouble(i -> factor.at(i, column)).sum();
      byYear[data.yearOf(cells[j])] += effect * effect;
    }
    return MathArrays.normalizeArray(byYear, 1);
  }

  private void addProducts(Outlook.Part part, double weight) {
    double[] own = DoubleStream.of(part.logMeans()).map(Elementary::exp).toArray();
    for (int i = 0; i < cells.length; i++) {
      means[i] += weight * own[i];
      addRow(covariance[i], weight * own[i], own, part.covariance()[i], i);
      covariance[i][i] += weight * part.gammaScales()[i] * (own[i] + part.shifts()[i]);
    }
  }

  private static void addRow(
      double[] sums, double factor, double[] means, double[] logs, int last) {
    for (int j = 0; j <= last; j++) {
      sums[j] += factor * means[j] * Elementary.exp(Math.min(700, logs[j]));
    }
  }

  private double deviation(IntPredicate included) {
    int[] chosen = IntStream.range(0, cells.length).filter(i -> included.test(cells[i])).toArray();
    double variance = 0;
    for (int i = 0; i < chosen.length; i++) {
      for (int j = 0; j <= i; j++) {
        variance += (i == j ? 1 : 2) * covariance[chosen[i]][chosen[j]];
      }
    }
    return Math.sqrt(variance);
  }
}
