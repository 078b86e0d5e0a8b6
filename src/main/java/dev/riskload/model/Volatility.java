package dev.riskload.model;

import dev.riskload.numeric.Require;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Volatility per year, constant within each future year. The last year's holds from then on. */
public final class Volatility implements Serializable {
  private static final long serialVersionUID = 1;

  /** Past this variance of a logarithm, no feasible number of paths finds even the mean. */
  public static final double MAX_LOG_VARIANCE = 50;

  private final double[] byYear;

  private Volatility(double[] byYear) {
    this.byYear = byYear;
  }

  public static Volatility of(double... byYear) {
    Require.that(byYear.length > 0, "there must be at least one volatility");
    Arrays.stream(byYear).forEach(sigma -> Require.notNegative("volatility", sigma));
    return new Volatility(byYear.clone());
  }

  /** The volatility during {@code year}, counted from 0. */
  public double inYear(int year) {
    return byYear[Math.min(year, byYear.length - 1)];
  }

  public Volatility times(double factor) {
    return new Volatility(Arrays.stream(byYear).map(sigma -> factor * sigma).toArray());
  }

  /** By year from a later time, each with the variance that it had. */
  public Volatility after(double time) {
    return new Volatility(Indexed.array(byYear.length, year -> inYearFrom(time, year)));
  }

  private double inYearFrom(double time, int year) {
    double first = inYear((int) time + year);
    boolean constant = first == inYear((int) time + year + 1);
    return constant ? first : Math.sqrt(variance(time + year, time + year + 1));
  }

  /** ∫ σ(t)² dt. */
  public double variance(double from, double to) {
    return integrate(from, to, sigma -> sigma * sigma);
  }

  /** ∫ σ(t) dt from 0. */
  public double accumulated(double to) {
    return integrate(0, to, sigma -> sigma);
  }

  /** The times before {@code end} at which the volatility changes. */
  public DoubleStream changesBefore(double end) {
    return IntStream.range(1, byYear.length)
        .filter(year -> year < end && byYear[year] != byYear[year - 1])
        .asDoubleStream();
  }

  private double integrate(double from, double to, DoubleUnaryOperator term) {
    double sum = 0;
    for (int year = (int) from; year < to; year++) {
      sum += term.applyAsDouble(inYear(year)) * (Math.min(to, year + 1.0) - Math.max(from, year));
    }
    return sum;
  }
}
