package dev.riskload.distribution;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * A figure with its standard error.
 *
 * <p>A simulated figure carries its value with each replicate left out in turn (the grouped
 * jackknife). Arithmetic acts on those too, so sums and ratios of figures from the same paths get
 * the right error, correlation included.
 */
public final class Estimate {
  public static final Estimate ZERO = exact(0);

  private final double value;
  private final double[] leftOut;

  Estimate(double value, double[] leftOut) {
    this.value = value;
    this.leftOut = leftOut;
  }

  public static Estimate exact(double value) {
    return new Estimate(value, new double[0]);
  }

  public double value() {
    return value;
  }

  /** √((R − 1)/R × Σ (θ₍ᵣ₎ − their mean)²) over R replicates; 0 for an exact figure. */
  public double standardError() {
    int replicates = leftOut.length;
    if (replicates == 0) {
      return 0;
    }
    // Measured from one of them, so that equal values give exactly 0.
    double mean = Arrays.stream(leftOut).map(x -> x - leftOut[0]).sum() / replicates;
    double squares = Arrays.stream(leftOut).map(x -> x - leftOut[0] - mean).map(d -> d * d).sum();
    return Math.sqrt(squares * (replicates - 1) / replicates);
  }

  public Estimate plus(Estimate other) {
    return combine(other, Double::sum);
  }

  public Estimate minus(Estimate other) {
    return combine(other, (a, b) -> a - b);
  }

  public Estimate times(Estimate other) {
    return combine(other, (a, b) -> a * b);
  }

  public Estimate times(double factor) {
    return map(x -> x * factor);
  }

  public Estimate dividedBy(Estimate other) {
    return combine(other, (a, b) -> a / b);
  }

  public Estimate map(DoubleUnaryOperator function) {
    return new Estimate(
        function.applyAsDouble(value), Arrays.stream(leftOut).map(function).toArray());
  }

  /** The figure with one replicate left out. */
  double without(int replicate) {
    return leftOut.length == 0 ? value : leftOut[replicate];
  }

  int replicates() {
    return leftOut.length;
  }

  public Estimate combine(Estimate other, DoubleBinaryOperator operator) {
    double[] combined = new double[Math.max(replicates(), other.replicates())];
    Arrays.setAll(combined, r -> operator.applyAsDouble(without(r), other.without(r)));
    return new Estimate(operator.applyAsDouble(value, other.value), combined);
  }

  @Override
  public String toString() {
    return value + " ± " + standardError();
  }
}
