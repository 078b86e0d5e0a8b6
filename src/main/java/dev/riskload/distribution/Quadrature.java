package dev.riskload.distribution;

import dev.riskload.numeric.Gaussian;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A law cut into narrow cells of exactly known probability, each stood for by two Gauss points.
 * Means of functions that are smooth between the breaks are accurate to the fourth order.
 */
public final class Quadrature {
  private static final int BODY = 9;
  private static final int BODY_CELLS_PER_SCORE = 2048;
  private static final int TAIL_CELLS_PER_SCORE = 256;
  private static final double GAUSS_OFFSET = 0.5 / Math.sqrt(3);

  /** Values are held below this, so that their squares do not overflow. */
  public static final double HUGE = 1e150;

  private final double[] masses;
  private final double[] first;
  private final double[] second;

  /** {@code kinks} are values at which a function to be averaged jumps or bends. */
  public Quadrature(Law law, DoubleStream kinks) {
    this(law, kinks, BODY_CELLS_PER_SCORE, TAIL_CELLS_PER_SCORE);
  }

  /**
   * For a distortion, which may weight what is too remote to matter to a mean: if a limit or a kink
   * lies beyond reach, the last cell is moved there.
   */
  public static Quadrature toTheBound(Law law, double... kinks) {
    var cells = new Quadrature(law, Arrays.stream(kinks));
    double far =
        Double.isFinite(law.bound())
            ? law.bound()
            : Arrays.stream(kinks).map(Math::nextUp).max().orElse(Double.NEGATIVE_INFINITY);
    int last = cells.masses.length - 1;
    if (far > law.atScore(Law.REACH)) {
      cells.first[last] = far;
      cells.second[last] = far;
    }
    return cells;
  }

  /** With few enough cells to stay in a processor's cache, for drawing from. */
  public static Quadrature coarse(Law law) {
    return new Quadrature(law, DoubleStream.empty(), 256, 16);
  }

  private Quadrature(Law law, DoubleStream kinks, int inBody, int inTails) {
    DoubleStream grid = DoubleStream.concat(grid(BODY, inBody), grid(Law.REACH, inTails));
    DoubleStream breaks =
        DoubleStream.concat(law.breaks(), kinks.map(law::score))
            .filter(score -> Math.abs(score) < Law.REACH);
    double[] edges =
        DoubleStream.concat(grid, breaks).map(score -> score + 0.0).sorted().distinct().toArray();
    int cells = edges.length - 1;
    masses = new double[cells];
    first = new double[cells];
    second = new double[cells];
    for (int k = 0; k < cells; k++) {
      double width = edges[k + 1] - edges[k];
      double middle = edges[k] + width / 2;
      masses[k] =
          Math.abs(Gaussian.cdf(-Math.abs(edges[k])) - Gaussian.cdf(-Math.abs(edges[k + 1])));
      // The density slopes across the cell, which draws its mean score towards zero.
      double centre = middle * (1 - width * width / 12);
      first[k] = Math.min(HUGE, law.atScore(centre - GAUSS_OFFSET * width));
      second[k] = Math.min(HUGE, law.atScore(centre + GAUSS_OFFSET * width));
    }
  }

  private static DoubleStream grid(int reach, int perScore) {
    return IntStream.rangeClosed(-reach * perScore, reach * perScore)
        .mapToDouble(i -> (double) i / perScore);
  }

  public double[] masses() {
    return masses.clone();
  }

  /** Each cell's lower point, and then each cell's upper point. */
  public double[] points() {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }

  public double mean(DoubleUnaryOperator function) {
    return IntStream.range(0, masses.length).mapToDouble(k -> share(k, function)).sum();
  }

  private double share(int k, DoubleUnaryOperator function) {
    return masses[k] * (function.applyAsDouble(first[k]) + function.applyAsDouble(second[k])) / 2;
  }

  /** The law with its density multiplied by {@code tilt}, and rescaled. */
  public Outcomes outcomes(DoubleUnaryOperator tilt) {
    double[] tilted = new double[masses.length];
    double[] points = points();
    for (int k = 0; k < masses.length; k++) {
      double low = tilt.applyAsDouble(first[k]);
      double high = tilt.applyAsDouble(second[k]);
      tilted[k] = masses[k] * (low + high) / 2;
      // The tilt also draws the cell's mean towards its heavier point.
      double shift = low == high ? 0 : (second[k] - first[k]) * (high - low) / (2 * (low + high));
      points[k] += shift;
      points[masses.length + k] += shift;
    }
    return ExactOutcomes.of(points, tilted);
  }
}
