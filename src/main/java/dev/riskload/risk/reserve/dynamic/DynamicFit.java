package dev.riskload.risk.reserve.dynamic;

import dev.riskload.model.Indexed;
import dev.riskload.numeric.Elementary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * A quasi-Poisson model of yearly increments in which the loss ratio, the speed of settlement and
 * prices drift, fitted without simulation. The idea of a changing speed is Meyers's (CAS Monograph
 * 8).
 */
public final class DynamicFit {
  private static final int ITERATIONS = 8;
  private static final double DAMPING = 0.7;

  /** The start of the search over dispersions, near where most triangles end. */
  private static final int USUAL_DISPERSION = 12;

  /** Points of the grid that weigh less than these are left out of the mean, and of the paths. */
  private static final double LEAST_FOR_MEAN = 1e-9;

  private static final double LEAST_FOR_PATHS = 1e-5;

  private final Increments data;
  private final double[] surface;
  private final double logEvidence;
  private final Map<Scales, Double> likely = new LinkedHashMap<>();

  /** By origin and future year. */
  private final double[][] expected;

  /** There must be {@link Increments#positiveNeeded} positive increments, and a future year. */
  public DynamicFit(Increments data) {
    this.data = data;
    double[] rates = data.rates();
    double least = 0.02 * DoubleStream.of(rates).sum();
    surface =
        data.cells()
            .mapToDouble(
                cell -> data.exposure(data.originOf(cell)) * (rates[data.lagOf(cell)] + least))
            .toArray();
    int dispersion = USUAL_DISPERSION;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      dispersion = improveSurface(dispersion);
    }
    int[] future = data.future();
    var model = new Linearisation(data, surface);
    List<Linearisation.Solution> grid = new ArrayList<>();
    for (int node = 0; node < 9; node++) {
      grid.addAll(model.solveAround(new Scales(dispersion, node / 3 - 1, node % 3 - 1)));
    }
    logEvidence = logSum(grid);
    expected = new double[data.origins()][data.futureYears()];
    for (Linearisation.Solution point : grid) {
      double weight = StrictMath.exp(point.logWeight - logEvidence);
      if (weight > LEAST_FOR_MEAN) {
        double[] means = point.means(future);
        for (int i = 0; i < future.length; i++) {
          expected[data.originOf(future[i])][data.yearOf(future[i])] +=
              weight * Elementary.exp(means[i]);
        }
      }
      if (weight > LEAST_FOR_PATHS) {
        likely.put(point.scales, weight);
      }
    }
  }

  /** {@code year} is 0 for the one after the latest diagonal. */
  public double expected(int origin, int year) {
    return expected[origin][year];
  }

  public int years() {
    return expected[0].length;
  }

  public double reserve(int origin) {
    return DoubleStream.of(expected[origin]).sum();
  }

  public double reserve() {
    return Indexed.sum(expected.length, this::reserve);
  }

  public double logEvidence() {
    return logEvidence;
  }

  /** {@code systemic} is the volatility of a Brownian factor of mean 1 on all the payments. */
  public Outlook outlook(double systemic) {
    return new Outlook(data, surface, likely, systemic);
  }

  /** Moves the surface towards the posterior mean, and returns the likeliest dispersion. */
  private int improveSurface(int dispersion) {
    int[] cells = data.cells().toArray();
    var points = new Linearisation(data, surface).solveAround(new Scales(dispersion, 0, 0));
    double evidence = logSum(points);
    double[] target = new double[surface.length];
    for (Linearisation.Solution point : points) {
      double weight = StrictMath.exp(point.logWeight - evidence);
      if (weight > LEAST_FOR_MEAN) {
        double[] means = point.means(cells);
        Arrays.setAll(target, cell -> target[cell] + weight * means[cell]);
      }
    }
    for (int cell = 0; cell < surface.length; cell++) {
      double move = DAMPING * (target[cell] - StrictMath.log(surface[cell]));
      surface[cell] *= StrictMath.exp(Math.max(-1, Math.min(1, move)));
    }
    return Collections.max(points, Comparator.comparingDouble(point -> point.logWeight))
        .scales
        .dispersion();
  }

  private static double logSum(List<Linearisation.Solution> points) {
    double best = points.stream().mapToDouble(point -> point.logWeight).max().orElseThrow();
    return best
        + StrictMath.log(
            points.stream().mapToDouble(point -> StrictMath.exp(point.logWeight - best)).sum());
  }
}
