package dev.riskload.model;

import dev.riskload.numeric.Kernel;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** A risk that is one draw from a known distribution, made by its normal score W(h)/√h. */
public interface StaticRisk extends Risk {
  Timing timing();

  /** The undiscounted outcome at a normal score. */
  double atScore(double score);

  /** The outcome, as contracts see it. */
  default Variable.Level level() {
    return new Variable.Level(name(), timing().horizon());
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

  @Override
  default RiskPaths paths(double[] grid, Kernel kernel) {
    return new StaticPaths(this, grid, kernel);
  }
}
