package dev.riskload.valuation;

import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.book.View;
import dev.riskload.contract.Contract;
import dev.riskload.distribution.Counts;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Replicated;
import dev.riskload.engine.Distributions;
import dev.riskload.model.Risk;
import dev.riskload.model.Timing;
import dev.riskload.pricing.Side;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The units of a book with their means, each found when first asked for, and their distributions.
 */
public final class Units {
  /** A value that differs from a sure amount by rounding still covers it. */
  private static final double ROUNDING = 1e-14;

  private final Book book;
  private final Distributions distributions;
  private final Map<String, Unit> found = new HashMap<>();

  Units(Book book, Distributions distributions) {
    this.book = book;
    this.distributions = distributions;
  }

  public Unit get(String name) {
    Unit unit = found.get(name);
    if (unit == null) {
      Optional<Unit> named =
          book.risk(name).map(this::of).or(() -> book.contract(name).map(this::of));
      unit = named.orElseGet(() -> sum(book.positions()));
      found.put(name, unit);
    }
    return unit;
  }

  /** The distribution of the unit's present value. */
  public Replicated<Outcomes> own(String name) {
    return outcomes(book.view(name));
  }

  public Replicated<Outcomes> outcomes(View view) {
    return distributions.outcomes(view);
  }

  /** The probability of an outcome no worse than {@code amount}. */
  public Estimate confidence(String name, Estimate amount) {
    Side side = book.side(name);
    Estimate limit = amount.map(value -> side.sign() * value + ROUNDING * Math.abs(value));
    Replicated<Outcomes> own = own(name);
    return Counts.probability(
        own.estimate(limit, (each, loss) -> side.asLoss(each).cdf(loss)), own);
  }

  /** A unit's row of fair values, by a method that gave it this value. */
  public FairValue row(
      String name,
      String method,
      Estimate fair,
      @Nullable String distortion,
      @Nullable Estimate parameter,
      OptionalDouble lambda) {
    Unit unit = get(name);
    return new FairValue(
        name,
        unit.kind(),
        unit.side(),
        method,
        unit.expected(),
        unit.bestEstimate(),
        fair,
        distortion,
        parameter,
        lambda,
        unit.duration(),
        confidence(name, fair));
  }

  /** Its duration is the mean of its members', weighted by the size of their expected amounts. */
  public Unit sum(List<Position> positions) {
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
    return risk.mean()
        .map(mean -> exact(risk.name(), risk.kind(), mean))
        .orElseGet(
            () -> paidAtOnce(risk.name(), risk.kind(), risk.atOnce().orElseThrow().timing()));
  }

  private Unit of(Contract contract) {
    String name = contract.name();
    String kind = contract.kind();
    Contract.Parts parts = contract.parts().orElse(null);
    if (parts != null) {
      Estimate expected = parts.of(part -> get(part).expected());
      return unit(name, kind, expected, parts.of(part -> get(part).bestEstimate()));
    }
    if (contract.mean().isPresent()) {
      return exact(name, kind, contract.mean().get());
    }
    if (contract.fixedTiming().isPresent()) {
      return paidAtOnce(name, kind, contract.fixedTiming().get());
    }
    Estimate expected = own(name).estimate(o -> o.passengerMean(0, o.probabilities()));
    return unit(name, kind, expected, own(name).estimate(Outcomes::mean));
  }

  private Unit exact(String name, String kind, Risk.Mean mean) {
    return unit(name, kind, Estimate.exact(mean.expected()), Estimate.exact(mean.bestEstimate()));
  }

  private Unit paidAtOnce(String name, String kind, Timing timing) {
    Estimate best = Counts.mean(own(name).estimate(Outcomes::mean), own(name));
    return unit(name, kind, best.map(value -> value / timing.discountFactor()), best);
  }

  private Unit unit(String name, String kind, Estimate expected, Estimate best) {
    return new Unit(name, kind, book.side(name), expected, best, book.duration(name));
  }
}
