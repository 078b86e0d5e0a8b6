package dev.riskload.risk.reserve.dynamic;

import java.io.Serializable;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * The distribution of a fit's future cells. It is a mixture over the likely scales. At each, η is
 * Gaussian, an increment is a shifted gamma variate of mean exp(η), and all are multiplied by a
 * systemic geometric Brownian motion at the middle of their year.
 *
 * <p>Only the fitted surface travels to the executors, which work out the rest again.
 */
public final class Outlook implements Serializable {
  private static final long serialVersionUID = 1;

  private final Increments data;
  private final double[] surface;
  private final Scales[] scales;
  private final double[] weights;
  private final double systemic;

  /**
   * One part of the mixture, by future cell. exp of {@code logMeans} is the cell's mean, and its
   * increment is a gamma variate less its shift s, of scale φV/(μ + s).
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves the package.
  record Part(double[] logMeans, double[][] covariance, double[] gammaScales, double[] shifts) {}

  Outlook(Increments data, double[] surface, Map<Scales, Double> likely, double systemic) {
    this.data = data;
    this.surface = surface;
    this.systemic = systemic;
    scales = likely.keySet().toArray(Scales[]::new);
    double sum = likely.values().stream().mapToDouble(weight -> weight).sum();
    weights = likely.values().stream().mapToDouble(weight -> weight / sum).toArray();
  }

  public int years() {
    return data.futureYears();
  }

  /** The variance of the systemic factor's logarithm at the middle of a future year. */
  public double systemicVariance(int year) {
    return systemic * systemic * (year + 0.5);
  }

  Increments data() {
    return data;
  }

  double[] weights() {
    return weights;
  }

  /** Works out a part whenever it is asked for, by its place among the {@link #weights}. */
  IntFunction<Part> parts() {
    Function<Scales, Part> future = new Linearisation(data, surface).future();
    return at -> future.apply(scales[at]);
  }
}
