package dev.riskload.valuation;

import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.capital.TopDown;
import dev.riskload.contract.Hedge;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Replicated;
import dev.riskload.job.Job;
import dev.riskload.job.Measure;
import dev.riskload.model.Reserve;
import dev.riskload.pricing.Family;
import dev.riskload.pricing.Side;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Values each risk, each contract and the total on its own. */
final class UnitValuation {

  private final Job job;
  private final Book book;
  private final Units units;
  private final Pricer pricer;
  private final Results results;

  /** The sum over the members of the asset rule's measure of each one alone. */
  private Estimate standaloneMeasures = Estimate.ZERO;

  UnitValuation(Job job, Units units, Pricer pricer, Results results) {
    this.job = job;
    this.book = job.book();
    this.units = units;
    this.pricer = pricer;
    this.results = results;
  }

  /** The total must come after its members. */
  void value(String name, List<MeasureValuation> measures) {
    Unit unit = units.get(name);
    List<Loading> loadings = pricer.loadings(name);
    Loading main = loadings.get(0);
    Replicated<Outcomes> own = units.own(name);
    Optional<Side> loadedSide = book.loadedSide(name);
    for (Loading loading : loadings) {
      Estimate fair = pricer.fairValue(name, loading);
      results
          .fairValues()
          .add(
              row(
                  unit,
                  loading.method(FairValue.TRANSFORM, loading.equals(main)),
                  fair,
                  loading.pricing().family().name(),
                  loading.parameter(),
                  loading.lambda()));
      loadedSide.ifPresent(
          side ->
              Diagnostics.checkReach(name, book.tails(name), own, loading, side, fair, results));
    }
    for (MeasureValuation measure : measures) {
      Optional<Measure> common = measure.common(name);
      measure
          .fairValue(name)
          .ifPresent(
              fair ->
                  results
                      .fairValues()
                      .add(
                          row(
                              unit,
                              measure.method(),
                              fair,
                              common.map(Measure::name).orElse(null),
                              common.map(each -> Estimate.exact(each.load())).orElse(null),
                              OptionalDouble.empty())));
    }
    results
        .riskMeasures()
        .addAll(Profile.measures(unit, own, book.tails(name), job.assetRule().level()));
    results.distribution().addAll(Profile.points(name, own, main, loadedSide));
    book.position(name).ifPresent(position -> addStandaloneMeasure(position, own));
    Diagnostics.checkPaths(job, unit, own, results);

    if (book.risk(name).orElse(null) instanceof Reserve reserve) {
      addClosedForms(unit, reserve, main);
    } else if (book.contract(name).orElse(null) instanceof Hedge hedge) {
      describe(hedge, unit);
    } else if (name.equals(Book.TOTAL)) {
      addSums(unit);
    }
  }

  Estimate standaloneMeasures() {
    return standaloneMeasures;
  }

  private FairValue row(
      Unit unit,
      String method,
      Estimate fair,
      @Nullable String distortion,
      @Nullable Estimate parameter,
      OptionalDouble lambda) {
    return new FairValue(
        unit.name(),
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
        units.confidence(unit.name(), fair));
  }

  private void addStandaloneMeasure(Position position, Replicated<Outcomes> own) {
    Side adverse = position.coefficient() > 0 ? Side.LOSS : Side.ASSET;
    standaloneMeasures =
        standaloneMeasures.plus(
            job.assetRule().measure(own.map(adverse::asLoss)).times(Math.abs(position.quantity())));
  }

  /**
   * These rest on the plain Wang transform of a lognormal, and on an unpaid share that makes sense.
   */
  private void addClosedForms(Unit unit, Reserve reserve, Loading loading) {
    if (!reserve.payments().isRegular() || !loading.pricing().family().equals(Family.WANG)) {
      return;
    }
    double duration = unit.duration();
    Estimate perYear = loading.parameter().map(lambda -> lambda / Math.sqrt(duration));
    results
        .fairValues()
        .add(
            row(
                unit,
                FairValue.RISK_ADJUSTED_DISCOUNT,
                perYear.map(reserve::riskAdjustedValue),
                null,
                null,
                loading.lambda()));
    results
        .fairValues()
        .add(
            row(
                unit,
                FairValue.TOP_DOWN,
                perYear.map(lambda -> new TopDown(reserve, lambda).fairValue()),
                null,
                null,
                loading.lambda()));
    Estimate rate =
        perYear.map(
            lambda ->
                job.curve().rate(duration)
                    - reserve.side().sign() * lambda * reserve.averageVolatility());
    results.parameters().add(new Figure(unit.name(), "lambda_per_year", perYear));
    results.parameters().add(new Figure(unit.name(), "risk_adjusted_rate", rate));
    addPremiums(reserve, perYear);
  }

  /** Wang's steps 3 and 4: the expense load, and the return that a premium earns. */
  private void addPremiums(Reserve reserve, Estimate perYear) {
    String name = reserve.name();
    BiConsumer<String, ToDoubleFunction<TopDown>> add =
        (figure, formula) ->
            results
                .parameters()
                .add(
                    new Figure(
                        name,
                        figure,
                        perYear.map(
                            lambda -> formula.applyAsDouble(new TopDown(reserve, lambda)))));
    Optional<Estimate> expenses = results.parameter(name, "expense_ratio");
    double kept = 1 - expenses.map(Estimate::value).orElse(0.0);
    expenses.ifPresent(unused -> add.accept("gross_premium", method -> method.fairValue() / kept));
    job.topDown()
        .ifPresent(
            rule -> {
              add.accept("lifetime_capital", method -> method.lifetimeCapital(rule));
              add.accept("top_down_roe", method -> method.returnOnEquity(method.fairValue(), rule));
              Optional.ofNullable(job.prices().get(name))
                  .ifPresent(
                      price ->
                          add.accept(
                              "quoted_roe",
                              method -> method.returnOnEquity(kept * price.amount(), rule)));
            });
  }

  private void addSums(Unit total) {
    for (String method : List.of(FairValue.RISK_ADJUSTED_DISCOUNT, FairValue.TOP_DOWN)) {
      List<Estimate> parts =
          Position.byName(book.positions()).stream()
              .flatMap(
                  position ->
                      results
                          .fairValue(position.unit(), method)
                          .map(row -> row.fairValue().times(position.coefficient()))
                          .stream())
              .toList();
      if (parts.size() == book.positions().size()) {
        results
            .fairValues()
            .add(
                row(
                    total,
                    method,
                    parts.stream().reduce(Estimate.ZERO, Estimate::plus),
                    null,
                    null,
                    OptionalDouble.empty()));
      }
    }
  }

  /** In Wacek's terms: the cost is a present value, and the net result is measured at expiry. */
  private void describe(Hedge hedge, Unit unit) {
    results.parameters().add(new Figure(hedge.name(), "funding_cost", unit.bestEstimate()));
    results
        .measure(hedge.name(), "sd")
        .ifPresent(
            sd ->
                results
                    .parameters()
                    .add(
                        new Figure(
                            hedge.name(),
                            "net_result_sd",
                            sd.times(1 / hedge.written().timing().discountFactor()))));
    if (hedge.trading() != null) {
      Estimate purchase = Estimate.exact(hedge.openingShares() * hedge.trading().asset().spot());
      results
          .parameters()
          .add(new Figure(hedge.name(), "opening_loan", purchase.minus(unit.bestEstimate())));
    }
  }
}
