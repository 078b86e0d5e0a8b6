package dev.riskload.study.review;

import dev.riskload.basis.Basis;
import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.book.View;
import dev.riskload.contract.Contract;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Replicated;
import dev.riskload.job.Key;
import dev.riskload.job.Setting;
import dev.riskload.output.ResultTable;
import dev.riskload.output.report.Section;
import dev.riskload.pricing.Family;
import dev.riskload.pricing.Side;
import dev.riskload.valuation.Calibration;
import dev.riskload.valuation.Cost;
import dev.riskload.valuation.Findings;
import dev.riskload.valuation.PendingValuation;
import dev.riskload.valuation.PriceOfRisk;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Study;
import dev.riskload.valuation.Unit;
import dev.riskload.valuation.Units;
import dev.riskload.valuation.Valuation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Wang's portfolio management: the total with and without each unit, and the λ in its price. */
public final class PortfolioReview implements Study {
  private static final Key<Double> BENCHMARK =
      Key.between("benchmark", -Family.MAX_LAMBDA, Family.MAX_LAMBDA);
  private static final Key<Setting> KEY = Key.section("review", BENCHMARK);
  public static final Kind KIND =
      new Kind(KEY, loaded -> new PortfolioReview(loaded.job().find(KEY), loaded.basis()));

  private final Basis basis;
  private final Book book;

  /**
   * All but the total, and the parts and nets of covers that are not members; none if there is no
   * review.
   */
  private final List<String> reviewed;

  /** Empty to use the total's λ. */
  private final Optional<Double> benchmark;

  private PortfolioReview(Optional<Setting> section, Basis basis) {
    this.basis = basis;
    book = basis.book();
    if (section.isPresent()
        && !book.scannedTables().isEmpty()
        && book.correlation().names().size() > 1) {
      throw section
          .get()
          .error(
              "cannot combine a table that is read on the executors with other risks. Review the table in a job of its own.");
    }
    benchmark = section.flatMap(given -> given.find(BENCHMARK));
    reviewed =
        book.units().stream()
            .filter(
                unit ->
                    section.isPresent()
                        && !unit.equals(Book.TOTAL)
                        && (!basis.parts().contains(unit) || book.position(unit).isPresent()))
            .toList();
  }

  @Override
  public List<ResultTable<?>> tables() {
    return List.of(ReviewedUnit.TABLE);
  }

  @Override
  public List<View> views() {
    return reviewed.stream()
        .map(this::toggled)
        .filter(positions -> !book.positions().isEmpty() && !positions.isEmpty())
        .map(positions -> View.of(Position.sum(positions)))
        .toList();
  }

  @Override
  public void check(PendingValuation pending) {
    priced().forEach(unit -> pending.exact(unit).ifPresent(own -> impliedLambda(unit, own)));
  }

  @Override
  public void value(Valuation valuation, Results earlier, Findings found) {
    Optional<PriceOfRisk> total =
        reviewed.isEmpty() || book.positions().isEmpty()
            ? Optional.empty()
            : Optional.of(valuation.priceOfRisk(Book.TOTAL));
    Optional<Estimate> mark =
        benchmark
            .map(Estimate::exact)
            .or(
                () ->
                    total
                        .filter(price -> price.pricing().family().equals(Family.WANG))
                        .map(PriceOfRisk::parameter));
    Map<String, Estimate> implied = new HashMap<>();
    Map<String, Estimate> excess = new HashMap<>();
    for (String unit : priced()) {
      Estimate lambda = impliedLambda(unit, valuation.units().own(unit));
      implied.put(unit, lambda);
      excess.put(unit, lambda.minus(mark.orElse(Estimate.ZERO)).times(isFalling(unit) ? -1 : 1));
    }
    Cost held =
        total
            .flatMap(
                price -> cost(book.positions(), book.view(Book.TOTAL), price, valuation.units()))
            .orElse(null);
    for (String unit : reviewed) {
      Optional<Position> position = book.position(unit);
      List<Position> toggled = toggled(unit);
      Cost other =
          total
              .flatMap(
                  price -> cost(toggled, View.of(Position.sum(toggled)), price, valuation.units()))
              .orElse(null);
      int sign = position.isPresent() ? 1 : -1;
      Estimate ahead = excess.get(unit);
      found.add(
          ReviewedUnit.TABLE,
          new ReviewedUnit(
              unit,
              position.isPresent(),
              position.map(Position::quantity).orElse(1.0),
              held == null || other == null
                  ? null
                  : held.riskLoad().minus(other.riskLoad()).times(sign),
              held == null || other == null
                  ? null
                  : held.capital().minus(other.capital()).times(sign),
              Stream.ofNullable(basis.prices().get(unit))
                  .mapToDouble(Basis.QuotedPrice::amount)
                  .findFirst(),
              implied.get(unit),
              mark.isPresent() ? ahead : null,
              ahead == null
                  ? null
                  : 1
                      + (int)
                          excess.values().stream()
                              .filter(rival -> rival.value() > ahead.value())
                              .count()));
    }
  }

  @Override
  public String summary(Results results) {
    return ReviewSection.summary(results);
  }

  @Override
  public List<Section> sections(Results results) {
    return List.of(ReviewSection.of(results));
  }

  private List<String> priced() {
    return reviewed.stream().filter(basis.prices()::containsKey).toList();
  }

  /** The total without a member, or with one of a unit that is not a member. */
  private List<Position> toggled(String unit) {
    List<Position> positions = new ArrayList<>(book.positions());
    if (!positions.removeIf(position -> position.unit().equals(unit))) {
      positions.add(new Position(unit, book.side(unit), 1));
    }
    return positions;
  }

  /** The λ at which the plain Wang transform of the unit's own distribution gives its price. */
  private Estimate impliedLambda(String unit, Replicated<Outcomes> own) {
    Basis.QuotedPrice price = Objects.requireNonNull(basis.prices().get(unit));
    Side side = isFalling(unit) ? book.side(unit).opposite() : book.side(unit);
    return Calibration.solve(
        Family.WANG,
        own.map(outcomes -> distortion -> distortion.price(outcomes, side)),
        Estimate.exact(price.amount()),
        "the fair value of " + unit,
        price.place());
  }

  /**
   * Such a payoff is insurance against its underlying, so a higher λ in its price is a worse deal.
   */
  private boolean isFalling(String unit) {
    return book.contract(unit).filter(Contract::isFalling).isPresent();
  }

  /** Empty where the sum has no finite price. A λ per year is scaled by the sum's own duration. */
  private Optional<Cost> cost(List<Position> positions, View view, PriceOfRisk total, Units units) {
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
    var scaled = new PriceOfRisk(total.pricing(), total.parameter().times(scale));
    return Optional.of(
        Cost.of(units.outcomes(view), sum.bestEstimate(), scaled, basis.assetRule()));
  }
}
