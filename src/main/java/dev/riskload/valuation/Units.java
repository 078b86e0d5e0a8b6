package dev.riskload.valuation;

import dev.riskload.basis.Basis;
import dev.riskload.book.Book;
import dev.riskload.book.Holdings;
import dev.riskload.book.Position;
import dev.riskload.book.View;
import dev.riskload.contract.Contract;
import dev.riskload.distribution.Counts;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Replicated;
import dev.riskload.engine.Distributions;
import dev.riskload.model.Currencies;
import dev.riskload.model.Risk;
import dev.riskload.model.Timing;
import dev.riskload.model.Variable;
import dev.riskload.pricing.Side;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The units of a book with their means, each found when first asked for, and their distributions.
 */
public final class Units {
  /** A value that differs from a sure amount by rounding still covers it. */
  private static final double ROUNDING = 1e-14;

  private final Book book;
  private final Currencies currencies;
  private final Distributions distributions;
  private final Map<String, Unit> found = new HashMap<>();

  Units(Basis basis, Distributions distributions) {
    book = basis.book();
    currencies = basis.currencies();
    this.distributions = distributions;
  }

  public Unit get(String name) {
    Unit unit = found.get(name);
    if (unit == null) {
      Optional<Unit> named =
          book.risk(name).map(this::of).or(() -> book.contract(name).map(this::of));
      unit = named.orElseGet(() -> sum(book.holdings()));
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

  /** The distribution of a sum. */
  public Replicated<Outcomes> outcomes(Holdings sum) {
    return distributions.outcomes(sum);
  }

  /** The same, with its parts' signed values as its passengers. */
  public Replicated<Outcomes> withParts(Holdings sum) {
    return distributions.withParts(sum);
  }

  /** Signed as a loss, in the total's currency. */
  public Estimate bestEstimate(Position position) {
    return get(position.unit()).bestEstimate().times(position.coefficient());
  }

  /** The probability of an outcome no worse than {@code amount}. */
  public Estimate confidence(String name, Estimate amount) {
    return confidence(own(name), book.side(name), amount);
  }

  public static Estimate confidence(Replicated<Outcomes> own, Side side, Estimate amount) {
    Estimate limit = amount.map(value -> side.sign() * value + ROUNDING * Math.abs(value));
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
        confidence(name, fair),
        currencies.rateOf(name));
  }

  /**
   * Its duration is that of its uncertain liabilities; or, if it has none, of what it does have.
   */
  public Unit sum(Holdings holdings) {
    Holdings all = new Holdings(book, Position.merged(holdings.parts()));
    Holdings uncertain = all.merged().where(part -> !book.isCertain(part.unit()));
    Holdings timed =
        Stream.of(uncertain.liabilities(), uncertain)
            .filter(some -> !some.isEmpty())
            .findFirst()
            .orElse(all);
    return new Unit(
        Book.TOTAL,
        Book.TOTAL,
        Side.LOSS,
        Estimate.sum(
            all.parts().stream()
                .map(part -> get(part.unit()).expected().times(part.coefficient()))),
        Estimate.sum(all.parts().stream().map(this::bestEstimate)),
        duration(timed.parts()));
  }

  /** The mean time of the net expected payments. Where they have none, the parts count by size. */
  private double duration(List<Position> parts) {
    double net = 0;
    double netTimes = 0;
    double size = 0;
    double sizeTimes = 0;
    double longest = 0;
    for (Position part : parts) {
      Unit unit = get(part.unit());
      double expected = part.coefficient() * unit.expected().value();
      net += expected;
      netTimes += part.coefficient() * timeWeighted(unit);
      // The floor serves a sum whose parts all expect nothing.
      double weight = Math.max(1e-200, Math.abs(expected));
      size += weight;
      sizeTimes += weight * unit.duration();
      longest = Math.max(longest, unit.duration());
    }
    return net > 1e-9 * size && netTimes > 0
        ? Math.min(netTimes / net, longest)
        : size == 0 ? 0 : sizeTimes / size;
  }

  /** Σ time × expected payment. A layer pays later than its subject, whose duration it bears. */
  private double timeWeighted(Unit unit) {
    int seat = book.view(unit.name()).passengers().indexOf(new Variable.Timed(unit.name()));
    if (seat < 0) {
      return unit.expected().value() * unit.duration();
    }
    Outcomes whole = own(unit.name()).whole();
    return whole.passengerMean(seat, whole.probabilities());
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
