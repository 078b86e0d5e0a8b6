package dev.riskload.model;

import java.io.Serializable;
import java.util.List;

/** A number that has a value on every path. */
public sealed interface Variable extends Serializable {
  /** The present value of a risk or a contract. */
  record Value(String unit) implements Variable {}

  /** A risk's level at a time, undiscounted, as a contract sees it. */
  record Level(String risk, double time) implements Variable {}

  /** A sum of multiples of other variables, added in the order given. */
  record Sum(List<Variable> terms, List<Double> coefficients) implements Variable {}
}
