package dev.riskload.risk.reserve;

import dev.riskload.model.Indexed;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** What each whole origin has left to pay, and how much of that is for accidents still to come. */
record Unpaid(List<Double> whole, List<Double> unearned) {
  /** {@code expected} is what a whole period's accidents are expected to cost. */
  static Unpaid of(Experience data, IntToDoubleFunction ultimate, IntToDoubleFunction expected) {
    List<Double> whole = new ArrayList<>();
    List<Double> unearned = new ArrayList<>();
    for (int origin = 0; origin < data.origins(); origin++) {
      double unpaid = ultimate.applyAsDouble(origin) - data.paid().paid(origin);
      whole.add(unpaid);
      unearned.add(
          Math.max(
              0, Math.min(unpaid, (1 - data.earned(origin)) * expected.applyAsDouble(origin))));
    }
    return new Unpaid(whole, unearned);
  }

  static Unpaid by(ChainLadder ladder, Experience data) {
    return of(data, ladder::ultimate, ladder::ultimate);
  }

  double reserve(int origin) {
    return whole.get(origin) - unearned.get(origin);
  }

  double reserve() {
    return Indexed.sum(whole.size(), this::reserve);
  }

  double unearnedSum() {
    return Indexed.sum(unearned.size(), unearned::get);
  }

  /** The share of an origin's unpaid amount that is in the reserve. */
  double kept(int origin) {
    return unearned.get(origin) == 0 ? 1 : reserve(origin) / whole.get(origin);
  }
}
