package dev.riskload.model;

import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Arrays, sums and orderings that are a function of an index, from 0. */
public final class Indexed {
  private Indexed() {}

  public static double[] array(int count, IntToDoubleFunction term) {
    return IntStream.range(0, count).mapToDouble(term).toArray();
  }

  /** Compensated, so its last bits can differ from those of a plain loop. */
  public static double sum(int count, IntToDoubleFunction term) {
    return IntStream.range(0, count).mapToDouble(term).sum();
  }

  /** Ties keep their order. */
  public static int[] sorted(IntStream indices, Comparator<Integer> order) {
    return indices.boxed().sorted(order).mapToInt(index -> index).toArray();
  }
}
