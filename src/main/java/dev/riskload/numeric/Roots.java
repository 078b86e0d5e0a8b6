package dev.riskload.numeric;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Roots of continuous functions, to full precision. */
public final class Roots {
  private static final int MAX_EVALUATIONS = 5000;

  private Roots() {}

  /** The root between {@code low} and {@code high}, or empty if the sign is the same at both. */
  public static OptionalDouble between(double low, double high, DoubleUnaryOperator function) {
    double atLow = function.applyAsDouble(low);
    double atHigh = function.applyAsDouble(high);
    if (!(Math.signum(atLow) * Math.signum(atHigh) <= 0)) {
      return OptionalDouble.empty();
    }
    if (atLow == 0) {
      return OptionalDouble.of(low);
    }
    var solver = new BrentSolver(1e-15, 1e-17 * (high - low), 0);
    return OptionalDouble.of(solver.solve(MAX_EVALUATIONS, function::applyAsDouble, low, high));
  }
}
