package dev.riskload.risk.reserve;

import dev.riskload.model.Indexed;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The estimates that rest on a chain ladder's factors, and their timing by the paid pattern. */
record Methods(Experience data, ChainLadder projected, ChainLadder paid) {
  PointEstimate chainLadder(String method) {
    return developed(projected::ultimate, method);
  }

  /** The latest amount, plus the share of a prior ultimate that is still to develop. */
  PointEstimate bornhuetterFerguson(IntToDoubleFunction prior, String method) {
    return developed(prior, method);
  }

  /** Bornhuetter-Ferguson again, with its own result as the prior. */
  PointEstimate benktander(IntToDoubleFunction prior, String method) {
    return developed(origin -> ultimate(origin, prior), method);
  }

  /** Σ latest / Σ (premium / factor to ultimate). */
  double capeCodRatio() {
    return projected.triangle().paidToDate()
        / Indexed.sum(
            data.origins(), origin -> data.premiums().get(origin) / projected.toUltimate(origin));
  }

  /**
   * Reserves that are taken as they are.
   *
   * @param at the month after the latest diagonal at which they stand
   */
  PointEstimate booked(double[] reserves, double at, String method) {
    List<Flow> flows = new ArrayList<>();
    IntStream.range(0, reserves.length)
        .forEach(origin -> flows.addAll(timed(origin, reserves[origin], at)));
    var unpaid =
        new Unpaid(
            DoubleStream.of(reserves).boxed().toList(), Collections.nCopies(reserves.length, 0.0));
    return new PointEstimate(unpaid, flows, paid.tail(), method);
  }

  private double ultimate(int origin, IntToDoubleFunction expected) {
    return projected.triangle().paid(origin)
        + expected.applyAsDouble(origin) * (1 - 1 / projected.toUltimate(origin));
  }

  private PointEstimate developed(IntToDoubleFunction expected, String method) {
    Unpaid unpaid = Unpaid.of(data, origin -> ultimate(origin, expected), expected);
    List<Flow> flows = new ArrayList<>();
    for (int origin = 0; origin < data.origins(); origin++) {
      double scale = unpaid.kept(origin) * expected.applyAsDouble(origin);
      flows.addAll(
          projected.equals(paid)
              ? paid.shares(origin).stream().map(share -> share.times(scale)).toList()
              : timed(origin, unpaid.reserve(origin), 0));
    }
    return new PointEstimate(unpaid, flows, projected.tail(), method);
  }

  /**
   * In proportion to the paid pattern where that rises, so that {@code amount} is left at a month.
   * If none of the pattern is left by then, it is paid over a year.
   */
  private List<Flow> timed(int origin, double amount, double at) {
    List<Flow> rising =
        paid.shares(origin).stream().filter(share -> share.amount() > 1e-12).toList();
    double left =
        rising.stream().mapToDouble(share -> share.between(at, Double.POSITIVE_INFINITY)).sum();
    if (amount == 0) {
      return List.of();
    }
    return left > 0
        ? rising.stream().map(share -> share.times(amount / left)).toList()
        : List.of(new Flow(origin, at, at + 12, amount));
  }
}
