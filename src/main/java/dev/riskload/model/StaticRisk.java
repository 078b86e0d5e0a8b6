package dev.riskload.model;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** A risk whose whole amount is drawn at once, from the normal score of its Brownian motion. */
public interface StaticRisk extends Risk {
  Timing timing();

  /** The undiscounted outcome. */
  default Variable.Level level() {
    return new Variable.Level(name(), timing().horizon());
  }

  /** Whether the amount is a sum over events, to which a cover can apply one by one. */
  default boolean hasEvents() {
    return false;
  }

  /** The mean of a function of the outcome, where that needs no simulation. */
  default OptionalDouble meanOf(DoubleUnaryOperator function, DoubleStream kinks) {
    return OptionalDouble.empty();
  }

  /** Fills the level and the present value, as far as they are among the columns. */
  default void fill(Map<Variable, double[]> columns, IntToDoubleFunction levelByRow) {
    double[] levels = columns.get(level());
    if (levels != null) {
      Arrays.setAll(levels, levelByRow);
    }
    double[] values = columns.get(new Variable.Value(name()));
    if (values != null) {
      double factor = timing().discountFactor();
      Arrays.setAll(
          values, row -> factor * (levels == null ? levelByRow.applyAsDouble(row) : levels[row]));
    }
  }

  @Override
  default Optional<Mean> mean() {
    return Optional.empty();
  }

  @Override
  default double duration() {
    return timing().duration();
  }

  @Override
  default DoubleStream times() {
    return DoubleStream.of(timing().horizon());
  }
}
