package dev.riskload.book;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;

/**
 * The directions in which a correlated group's independent shocks matter most, factorised by time
 * and by line. Each shock has a few orthonormal directions over its steps. The shocks' k-th
 * directions together form level k, which is turned onto its principal components.
 *
 * <p>They follow from the correlations and the shapes of the run-offs, and not from amounts, rates
 * or the size of a volatility, so a stress of those keeps its random numbers.
 */
final class Components implements Serializable {
  private static final long serialVersionUID = 1;

  /** A value follows its run-off's shape, and less and less that shape times t, t² and t³. */
  private static final double[] WEIGHTS = {1, 0.2, 0.05, 0.015};

  private static final double NEGLIGIBLE = 0.008;

  /** By shock, level and step. */
  private final double[][][] directions;

  private final Level[] levels;

  /** All that they follow from, so that a stress that leaves it alone can take them over. */
  private final transient Object[] cause;

  /** The shocks that have a k-th direction, and their principal components, largest first. */
  static final class Level implements Serializable {
    private static final long serialVersionUID = 1;

    final int[] shocks;

    /** By shock, then component. */
    final double[][] loadings;

    final double[] variances;

    private Level(int[] shocks, double[][] importance) {
      this.shocks = shocks;
      var eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(importance));
      variances = eigen.getRealEigenvalues();
      loadings = new double[shocks.length][shocks.length];
      for (int component = 0; component < shocks.length; component++) {
        double[] vector = eigen.getEigenvector(component).toArray();
        // A fixed sign, so that nearby correlations give nearby paths.
        var clear = Arrays.stream(vector).filter(entry -> Math.abs(entry) > 1e-3);
        double sign = Math.copySign(1, clear.findFirst().orElseThrow());
        for (int shock = 0; shock < shocks.length; shock++) {
          loadings[shock][component] = sign * vector[shock];
        }
      }
    }
  }

  Components(CorrelatedGroup group, int mostLevels, @Nullable Components earlier) {
    double[][] factor = group.factor();
    List<List<double[]>> shapes =
        group.drivers().stream()
            .map(driver -> shapes(group.shapeOf(driver), group.gridOf(driver)))
            .toList();
    cause = new Object[] {mostLevels, factor, shapes.stream().map(List::toArray).toArray()};
    if (earlier != null && Arrays.deepEquals(cause, earlier.cause)) {
      directions = earlier.directions;
      levels = earlier.levels;
      return;
    }
    directions = new double[factor.length][][];
    Arrays.setAll(directions, shock -> directions(shock, factor, shapes, mostLevels));
    levels = new Level[Arrays.stream(directions).mapToInt(own -> own.length).max().orElseThrow()];
    Arrays.setAll(levels, level -> level(level, factor, shapes));
  }

  /** By level and step. */
  double[][] directionsOf(int shock) {
    return directions[shock];
  }

  List<Level> levels() {
    return List.of(levels);
  }

  /** How a driver's value moves with its shock at each step, and some corrections to that. */
  private static List<double[]> shapes(double[] shape, double[] grid) {
    List<double[]> units = new ArrayList<>();
    List<double[]> weighted = new ArrayList<>();

    // Rounded, so that a multiple of the shape gives the very same bits.
    Arrays.setAll(shape, step -> (float) shape[step]);
    double[] next = shape;
    for (double weight : WEIGHTS) {
      double before = norm(next);
      double[] unit = orthogonalised(next, units);
      if (norm(unit) <= 1e-6 * before) {
        break;
      }
      units.add(times(unit, 1 / norm(unit)));
      weighted.add(times(unit, weight / norm(unit)));
      next = IntStream.range(0, grid.length).mapToDouble(step -> unit[step] * grid[step]).toArray();
    }
    return weighted;
  }

  /** The shapes of all the drivers that a shock moves: their blend, then what that misses most. */
  private static double[][] directions(
      int shock, double[][] factor, List<List<double[]>> shapes, int most) {
    int steps = shapes.get(shock).get(0).length;
    List<double[]> missed = new ArrayList<>();
    double[] next = new double[steps];
    for (int driver = shock; driver < factor.length; driver++) {
      double loading = factor[driver][shock];
      shapes.get(driver).forEach(shape -> missed.add(times(Arrays.copyOf(shape, steps), loading)));
      add(next, loading * loading, shapes.get(driver).get(0));
    }
    List<double[]> chosen = new ArrayList<>();
    while (chosen.size() < Math.min(most, steps)
        && norm(next) > (chosen.isEmpty() ? 1e-12 : NEGLIGIBLE)) {
      double[] clean = orthogonalised(next, chosen);
      double[] unit = times(clean, 1 / norm(clean));
      chosen.add(unit);
      missed.forEach(shape -> add(shape, -dot(shape, unit), unit));
      next = Collections.max(missed, Comparator.comparingDouble(Components::norm));
    }
    return chosen.toArray(double[][]::new);
  }

  private Level level(int level, double[][] factor, List<List<double[]>> shapes) {
    int[] shocks =
        IntStream.range(0, directions.length).filter(i -> directions[i].length > level).toArray();
    double[][] importance = new double[shocks.length][shocks.length];
    for (int driver = 0; driver < factor.length; driver++) {
      double[] row = factor[driver];
      for (double[] shape : shapes.get(driver)) {
        double[] effects =
            Arrays.stream(shocks)
                .filter(shock -> shock < row.length)
                .mapToDouble(shock -> row[shock] * dot(shape, directions[shock][level]))
                .toArray();
        for (int i = 0; i < effects.length; i++) {
          add(importance[i], effects[i], effects);
        }
      }
    }
    return new Level(shocks, importance);
  }

  /** Gram and Schmidt, twice over, so that the result is orthogonal to rounding. */
  private static double[] orthogonalised(double[] vector, List<double[]> units) {
    double[] left = vector.clone();
    Stream.concat(units.stream(), units.stream())
        .forEach(unit -> add(left, -dot(left, unit), unit));
    return left;
  }

  /** Here and in {@link #dot}, the shorter vector ends in zeros. */
  private static void add(double[] sum, double factor, double[] shorter) {
    for (int i = 0; i < shorter.length; i++) {
      sum[i] += factor * shorter[i];
    }
  }

  private static double dot(double[] shorter, double[] other) {
    double sum = 0;
    for (int i = 0; i < shorter.length; i++) {
      sum += shorter[i] * other[i];
    }
    return sum;
  }

  private static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  private static double[] times(double[] vector, double factor) {
    return Arrays.stream(vector).map(entry -> factor * entry).toArray();
  }
}
