package dev.riskload.model;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Arrays and sums whose terms are a function of their index, from 0. */
public final class Indexed {
  private Indexed() {}

  public static double[] array(int count, IntToDoubleFunction term) {
    return IntStream.range(0, count).mapToDouble(term).toArray();
  }

  /** Compensated, so its last bits can differ from those of a plain loop. */
  public static double sum(int count, IntToDoubleFunction term) {
    return IntStream.range(0, count).mapToDouble(term).sum();
  }
}
