package dev.riskload.model;

import dev.riskload.distribution.Tails;
import dev.riskload.pricing.Side;
import java.io.Serializable;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * An uncertain amount, driven by one Brownian motion that may be correlated with other risks'.
 * Times are in years from the valuation date.
 */
public interface Risk extends Serializable {
  /** The exact mean: undiscounted, and of the present value. */
  record Mean(double expected, double bestEstimate) {}

  String name();

  /** The model's name in the job file. */
  String kind();

  Side side();

  /** The name of its Brownian motion. Columns of one table share theirs. */
  default String driver() {
    return name();
  }

  /** Empty where the mean is to be taken from the distribution. */
  Optional<Mean> mean();

  /** The mean time of payment. */
  double duration();

  Tails tails();

  /** The positive times that a simulation must step on. */
  DoubleStream times();

  /** How far a shock just after {@code time} moves the value. Only its shape over time is used. */
  default double exposure(double time) {
    return 1;
  }

  /** Work on each path besides one step at each time, measured in steps. */
  default double extraSteps() {
    return 0;
  }

  /** A simulator for the stage's steps, whose ends include the {@link #times}. */
  RiskPaths paths(Stage stage);
}
