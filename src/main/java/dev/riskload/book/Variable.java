package dev.riskload.book;

import java.io.Serializable;

/** A number that has a value on every path. */
public sealed interface Variable extends Serializable {
  /** The present value of a risk, a contract or the total. */
  record Value(String unit) implements Variable {}

  /** A risk's level at a time, as a contract sees it. */
  record Level(String risk, double time) implements Variable {}
}
