package dev.riskload.valuation;

import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.book.View;
import dev.riskload.contract.Contract;
import dev.riskload.contract.Cover;
import dev.riskload.contract.Derivative;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Replicated;
import dev.riskload.job.Job;
import dev.riskload.job.QuotedPrice;
import dev.riskload.job.Review;
import dev.riskload.pricing.Distortion;
import dev.riskload.pricing.Family;
import dev.riskload.pricing.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Wang's portfolio management: the total with and without each unit, and the λ in its price. */
final class PortfolioReview {
  private final Job job;
  private final Book book;
  private final Review review;
  private final Units units;

  PortfolioReview(Job job, Review review, Units units) {
    this.job = job;
    this.book = job.book();
    this.review = review;
    this.units = units;
  }

  /** The λ at which the plain Wang transform of the unit's own distribution gives its price. */
  Estimate impliedLambda(String unit) {
    QuotedPrice price = Objects.requireNonNull(job.prices().get(unit));
    Replicated<ToDoubleFunction<Distortion>> value =
        units
            .own(unit)
            .map(
                outcomes ->
                    distortion ->
                        distortion.price(
                            outcomes,
                            isFalling(unit) ? book.side(unit).opposite() : book.side(unit)));
    return Pricer.solve(
        Family.WANG,
        value,
        Estimate.exact(price.amount()),
        "the fair value of " + unit,
        price.place());
  }

  /** {@code total} is the main loading of the total, if there is a total. */
  List<ReviewedUnit> rows(Optional<Loading> total) {
    Map<String, Estimate> implied =
        job.prices().keySet().stream().collect(Collectors.toMap(unit -> unit, this::impliedLambda));
    Optional<Estimate> benchmark =
        review.benchmark().isPresent()
            ? Optional.of(Estimate.exact(review.benchmark().getAsDouble()))
            : total
                .filter(loading -> loading.pricing().family().equals(Family.WANG))
                .map(Loading::parameter);
    Map<String, Estimate> excess =
        implied.keySet().stream()
            .collect(
                Collectors.toMap(
                    unit -> unit,
                    unit ->
                        Objects.requireNonNull(implied.get(unit))
                            .minus(benchmark.orElse(Estimate.ZERO))
                            .times(isFalling(unit) ? -1 : 1)));
    Optional<Cost> held =
        total.flatMap(loading -> cost(book.positions(), book.view(Book.TOTAL), loading));
    List<ReviewedUnit> rows = new ArrayList<>();
    for (String unit : review.units()) {
      Optional<Position> position = book.position(unit);
      List<Position> toggled = Review.toggled(book, unit);
      Optional<Cost> other =
          total.flatMap(loading -> cost(toggled, View.of(Position.sum(toggled)), loading));
      Function<Function<Cost, Estimate>, Optional<Estimate>> increment =
          figure ->
              other.flatMap(
                  cost ->
                      held.map(
                          now ->
                              figure
                                  .apply(now)
                                  .minus(figure.apply(cost))
                                  .times(position.isPresent() ? 1 : -1)));
      Optional<Estimate> ahead = Optional.ofNullable(excess.get(unit));
      rows.add(
          new ReviewedUnit(
              unit,
              position.isPresent(),
              position.map(Position::quantity).orElse(1.0),
              increment.apply(Cost::riskLoad).orElse(null),
              increment.apply(Cost::capital).orElse(null),
              Stream.ofNullable(job.prices().get(unit))
                  .mapToDouble(QuotedPrice::amount)
                  .findFirst(),
              implied.get(unit),
              ahead.filter(unused -> benchmark.isPresent()).orElse(null),
              ahead
                  .map(
                      own ->
                          1
                              + (int)
                                  excess.values().stream()
                                      .filter(rival -> rival.value() > own.value())
                                      .count())
                  .orElse(null)));
    }
    return rows;
  }

  /**
   * Such a payoff is insurance against its underlying, so a higher λ in its price is a worse deal.
   */
  private boolean isFalling(String unit) {
    Contract contract = book.contract(unit).orElse(null);
    return (contract instanceof Derivative derivative && derivative.payoff().direction() < 0)
        || (contract instanceof Cover cover && cover.terms().direction() < 0);
  }

  /** Empty where the sum has no finite price. A λ per year is scaled by the sum's own duration. */
  private Optional<Cost> cost(List<Position> positions, View view, Loading total) {
    if (positions.isEmpty()) {
      return Optional.of(Cost.NONE);
    }
    if (!total.distortion().hasPrice(book.tails(positions), Optional.of(Side.LOSS))) {
      return Optional.empty();
    }
    Unit sum = units.sum(positions);
    double scale =
        total.pricing().perYear()
            ? Math.sqrt(sum.duration() / units.get(Book.TOTAL).duration())
            : 1;
    var loading = new Loading(total.pricing(), total.parameter().times(scale));
    return Optional.of(Cost.of(units.outcomes(view), sum.bestEstimate(), loading, job.assetRule()));
  }
}
