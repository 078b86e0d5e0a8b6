package dev.riskload.model;

import dev.riskload.numeric.Kernel;
import dev.riskload.pricing.Side;
import java.io.Serializable;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * An uncertain amount, driven by one Brownian motion that may be correlated with other risks'.
 * Times are in years from the valuation date.
 */
public interface Risk extends Serializable {
  String name();

  /** The model's name in the job file. */
  String kind();

  Side side();

  /** The exact mean, undiscounted. */
  double expected();

  /** The exact mean of the present value. */
  double bestEstimate();

  /** The mean time of payment, where there is one. */
  OptionalDouble duration();

  /** The positive times that a simulation must step on. */
  DoubleStream times();

  /** A simulator for steps that end at the times in {@code grid}, which include {@link #times}. */
  RiskPaths paths(double[] grid, Kernel kernel);
}
