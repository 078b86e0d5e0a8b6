package dev.riskload.risk.sample;

import dev.riskload.distribution.GeneralizedPareto;
import dev.riskload.model.Indexed;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** A generalized Pareto tail, by maximum likelihood on the values above a threshold. */
final class TailFit {
  private static final double GRID_STEP = 0.1;

  private final double threshold;
  private final double[] excesses;
  private final double[] masses;
  private final double largest;

  /** {@code masses} weight the values' terms in the likelihood. */
  TailFit(double[] values, double[] masses, double threshold) {
    this.threshold = threshold;
    IntStream above =
        IntStream.range(0, values.length).filter(row -> values[row] > threshold && masses[row] > 0);
    int[] rows = Indexed.sorted(above, Comparator.comparingDouble(row -> values[row]));
    excesses = Arrays.stream(rows).mapToDouble(row -> values[row] - threshold).toArray();
    double sum = Arrays.stream(rows).mapToDouble(row -> masses[row]).sum();
    this.masses = Arrays.stream(rows).mapToDouble(row -> masses[row] / sum).toArray();
    largest = Arrays.stream(excesses).max().orElse(1);
  }

  int exceedances() {
    return excesses.length;
  }

  /**
   * Given θ = shape / scale the best shape has a closed form (Grimshaw, 1993), which leaves one
   * variable, searched as u = ln(1 + θ × largest excess). Empty if the likelihood has no peak.
   */
  Optional<GeneralizedPareto> fit() {
    // Offset by half a step, because θ = 0 is a removable singularity.
    double[] grid = IntStream.range(-150, 400).mapToDouble(i -> (i + 0.5) * GRID_STEP).toArray();
    double[] heights = Arrays.stream(grid).map(this::logLikelihood).toArray();
    return IntStream.range(1, grid.length - 1)
        .filter(i -> heights[i] > heights[i - 1] && heights[i] >= heights[i + 1])
        .boxed()
        .max(Comparator.comparingDouble(i -> heights[i]))
        .map(i -> peak(new SearchInterval(grid[i - 1], grid[i + 1], grid[i])));
  }

  /** Hill's estimate of the shape, as a check on the fit: the mean of ln(value / threshold). */
  double hill() {
    return Indexed.sum(masses.length, i -> masses[i] * StrictMath.log1p(excesses[i] / threshold));
  }

  private GeneralizedPareto peak(SearchInterval within) {
    var height = new UnivariateObjectiveFunction(this::logLikelihood);
    var brent = new BrentOptimizer(1e-10, 1e-10);
    double u = brent.optimize(new MaxEval(1000), height, GoalType.MAXIMIZE, within).getPoint();
    return new GeneralizedPareto(shape(u), shape(u) / theta(u), threshold);
  }

  private double theta(double u) {
    return StrictMath.expm1(u) / largest;
  }

  private double shape(double u) {
    double theta = theta(u);
    return Indexed.sum(masses.length, i -> masses[i] * StrictMath.log1p(theta * excesses[i]));
  }

  private double logLikelihood(double u) {
    double shape = shape(u);
    return -StrictMath.log(shape / theta(u)) - shape - 1;
  }
}
