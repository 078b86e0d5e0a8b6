package dev.riskload.valuation;

import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.book.View;
import dev.riskload.contract.Contract;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Replicated;
import dev.riskload.engine.Distributions;
import dev.riskload.model.Risk;
import dev.riskload.model.StaticRisk;
import dev.riskload.pricing.Side;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The units of a book with their means, each found when first asked for, and their distributions.
 */
final class Units {
  private final Book book;
  private final Distributions distributions;
  private final Map<String, Unit> found = new HashMap<>();

  Units(Book book, Distributions distributions) {
    this.book = book;
    this.distributions = distributions;
  }

  Unit get(String name) {
    Unit unit = found.get(name);
    if (unit == null) {
      unit =
          book.risk(name)
              .map(this::of)
              .or(() -> book.contract(name).map(this::of))
              .orElseGet(() -> sum(book.positions()));
      found.put(name, unit);
    }
    return unit;
  }

  /** The distribution of the unit's present value. */
  Replicated<Outcomes> own(String name) {
    return outcomes(book.view(name));
  }

  Replicated<Outcomes> outcomes(View view) {
    return distributions.outcomes(view);
  }

  boolean isKnown(View view) {
    return distributions.isKnown(view);
  }

  /** Its duration is the mean of its members', weighted by the size of their expected amounts. */
  Unit sum(List<Position> positions) {
    Estimate expected = Estimate.ZERO;
    Estimate best = Estimate.ZERO;
    double weighted = 0;
    double weights = 0;
    for (Position position : Position.byName(positions)) {
      Unit member = get(position.unit());
      expected = expected.plus(member.expected().times(position.coefficient()));
      best = best.plus(member.bestEstimate().times(position.coefficient()));
      // The floor serves a total whose members all expect nothing.
      double weight = Math.max(1e-200, Math.abs(position.quantity() * member.expected().value()));
      weighted += weight * member.duration();
      weights += weight;
    }
    return new Unit(Book.TOTAL, Book.TOTAL, Side.LOSS, expected, best, weighted / weights);
  }

  private Unit of(Risk risk) {
    if (risk.mean().isPresent()) {
      Risk.Mean mean = risk.mean().get();
      return new Unit(
          risk.name(),
          risk.kind(),
          risk.side(),
          Estimate.exact(mean.expected()),
          Estimate.exact(mean.bestEstimate()),
          risk.duration());
    }
    return fromDistribution(
        risk.name(), risk.kind(), risk.side(), ((StaticRisk) risk).timing().discountFactor());
  }

  private Unit of(Contract contract) {
    return fromDistribution(
        contract.name(), contract.kind(), contract.side(), contract.discountFactor());
  }

  private Unit fromDistribution(String name, String kind, Side side, double discountFactor) {
    Estimate best = own(name).estimate(Outcomes::mean);
    return new Unit(
        name, kind, side, best.map(value -> value / discountFactor), best, book.duration(name));
  }
}
