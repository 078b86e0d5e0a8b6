package dev.riskload.study.change;

import dev.riskload.book.Book;
import dev.riskload.model.OriginReserve;
import dev.riskload.model.Projection;
import dev.riskload.model.Risk;
import dev.riskload.model.Runoff;
import dev.riskload.pricing.DiscountCurve;
import dev.riskload.valuation.Findings;
import java.time.LocalDate;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Explains by origin how a triangle's reserve moved between two valuations. */
record Development(String unit, LocalDate since, double years, DiscountCurve curve) {
  /** For each reserve that both valuations take from a triangle. */
  static void explain(EarlierValuation earlier, Book now, LocalDate date, Findings found) {
    Book then = earlier.basis().book();
    double years = new RollForward(then, earlier.date(), date).years();
    for (Risk risk : now.risks()) {
      Optional<Projection> opening =
          then.risk(risk.name()).flatMap(Risk::runoff).flatMap(Runoff::projection);
      Optional<Projection> closing = risk.runoff().flatMap(Runoff::projection);
      if (opening.isPresent() && closing.isPresent()) {
        new Development(
                risk.name(),
                earlier.date(),
                years,
                earlier.basis().currencies().curveOf(risk.name()))
            .explain(opening.get(), closing.get(), found);
      }
    }
  }

  private void explain(Projection opening, Projection closing, Findings found) {
    Map<String, OriginReserve> after = new LinkedHashMap<>();
    closing.origins().forEach(origin -> after.put(origin.label(), origin));
    Map<String, OriginReserve> before = new LinkedHashMap<>();
    opening.origins().forEach(origin -> before.put(labelNow(origin, opening, closing), origin));
    if (Collections.disjoint(before.keySet(), after.keySet())) {
      found.warn(
          "%s: it has none of the origins that it had at %s, so its development shows them all as dropped or new.",
          unit, since);
    }
    for (String origin :
        Stream.concat(before.keySet().stream(), after.keySet().stream()).distinct().toList()) {
      steps(before.get(origin), after.get(origin))
          .forEach(
              (cause, amount) ->
                  found.add(
                      DevelopmentStep.TABLE,
                      new DevelopmentStep(unit, since, origin, cause, amount)));
    }
  }

  private Map<DevelopmentStep.Cause, Double> steps(
      @Nullable OriginReserve before, @Nullable OriginReserve after) {
    Map<DevelopmentStep.Cause, Double> steps = new EnumMap<>(DevelopmentStep.Cause.class);
    double discounting =
        after == null ? 0 : after.payments().weightedBy(curve::factor) - after.reserve();
    if (before == null) {
      steps.put(DevelopmentStep.Cause.NEW_ORIGINS, Objects.requireNonNull(after).reserve());
    } else {
      double expected = before.payments().paidBy(years);
      double left = before.reserve() - expected;
      discounting -= before.payments().after(years, curve).weightedBy(curve::factor) - left;
      steps.put(DevelopmentStep.Cause.EXPECTED_PAYMENTS, -expected);
      if (after == null) {
        steps.put(DevelopmentStep.Cause.ORIGINS_DROPPED, -left);
      } else {
        double actual = after.paid() + after.paidSince() - before.paid() - before.paidSince();
        double earned = newlyEarned(before, after);
        steps.put(DevelopmentStep.Cause.ACTUAL_VS_EXPECTED, expected - actual);
        steps.put(
            DevelopmentStep.Cause.REESTIMATION, after.ultimate() - before.ultimate() - earned);
        if (earned != 0) {
          steps.put(DevelopmentStep.Cause.NEWLY_EARNED, earned);
        }
      }
    }
    steps.put(DevelopmentStep.Cause.DISCOUNTING, discounting);
    return steps;
  }

  /**
   * The further months of an origin that was not over, at the cost that was then expected of each.
   */
  private static double newlyEarned(OriginReserve before, OriginReserve after) {
    double more = after.earnedShare() - before.earnedShare();
    if (more <= 0) {
      return 0;
    }
    // A booked amount has no unearned part, so the months to date stand in for it.
    return more
        * (before.unearned() > 0
            ? before.unearned() / (1 - before.earnedShare())
            : before.ultimate() / before.earnedShare());
  }

  /** Numbers such as N-1 move on with the triangle, so those origins are known by their ages. */
  private String labelNow(OriginReserve origin, Projection opening, Projection closing) {
    Function<Projection, List<Double>> paid =
        projection -> projection.origins().stream().map(OriginReserve::paid).toList();
    if ((opening.dated() && closing.dated()) || paid.apply(opening).equals(paid.apply(closing))) {
      return origin.label();
    }
    return closing.origins().stream()
        .filter(later -> later.age() == origin.age() + Math.round(12 * years))
        .map(OriginReserve::label)
        .findFirst()
        .orElse(origin.label() + " at " + since);
  }
}
