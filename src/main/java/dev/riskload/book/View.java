package dev.riskload.book;

import java.io.Serializable;
import java.util.List;

/** What one accumulator watches: a driver, and the passengers to be averaged by its rank. */
public record View(Variable driver, List<Variable> passengers) implements Serializable {
  /** A unit's own distribution. */
  public static View of(String unit) {
    return new View(new Variable.Value(unit), List.of());
  }

  /** Where a unit's present value stands among the passengers. */
  public int seatOf(String unit) {
    return passengers.indexOf(new Variable.Value(unit));
  }
}
