package dev.riskload.model;

import dev.riskload.numeric.Require;
import java.io.Serializable;
import java.util.List;

/**
 * Claims inflation by future year, beyond what a reserve's data already carry. The last year's rate
 * holds from then on.
 */
public record Inflation(List<Double> rates) implements Serializable {
  public static final Inflation NONE = new Inflation(List.of(0.0));

  public Inflation {
    rates = List.copyOf(rates);
    Require.that(rates.stream().allMatch(rate -> rate > -1), "inflation must stay above -100%");
  }

  /** What 1 at today's prices comes to after some years. */
  public double index(double time) {
    double index = 1;
    for (int year = 0; year < time; year++) {
      index *=
          StrictMath.pow(1 + rates.get(Math.min(year, rates.size() - 1)), Math.min(1, time - year));
    }
    return index;
  }

  public Inflation plus(double shift) {
    return new Inflation(rates.stream().map(rate -> rate + shift).toList());
  }
}
