package dev.riskload.model;

import dev.riskload.pricing.PiecewiseLinear;
import java.io.Serializable;
import java.util.List;

/** A number that has a value on every path. */
public sealed interface Variable extends Serializable {
  /** The present value of a risk or a contract. */
  record Value(String unit) implements Variable {}

  /** The undiscounted sum of a contract's payments. */
  record Nominal(String contract) implements Variable {}

  /** The sum of a contract's payments, each times its time. */
  record Timed(String contract) implements Variable {}

  /** Undiscounted: a stock's price, a reserve's payment or a static risk's outcome at a time. */
  record Level(String risk, double time) implements Variable {}

  /** The sum over the year's events of a payoff on what each event costs some risks together. */
  record PerEvent(List<String> risks, PiecewiseLinear payoff) implements Variable {}

  /** What the year's largest event costs a risk. */
  record Largest(String risk) implements Variable {}

  /** A sum of multiples of other variables, added in the order given. */
  record Sum(List<Variable> terms, List<Double> coefficients) implements Variable {}

  /** The risks that a variable is read from directly. */
  static List<String> risksOf(Variable variable) {
    if (variable instanceof Level level) {
      return List.of(level.risk);
    }
    if (variable instanceof Largest largest) {
      return List.of(largest.risk);
    }
    return variable instanceof PerEvent perEvent ? perEvent.risks : List.of();
  }
}
