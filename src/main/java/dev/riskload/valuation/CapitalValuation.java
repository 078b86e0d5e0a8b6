package dev.riskload.valuation;

import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.capital.CoTvar;
import dev.riskload.capital.NaturalAllocation;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Replicated;
import dev.riskload.input.Words;
import dev.riskload.job.Job;
import dev.riskload.pricing.Distortion;
import dev.riskload.pricing.Wang;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sets the assets behind the total, and allocates its value and capital to the members. */
final class CapitalValuation {
  private final Job job;
  private final List<Position> positions;
  private final Results results;
  private final FairValue whole;
  private final Estimate assets;

  /** Its passengers are the members' signed contributions. */
  private final Replicated<Outcomes> total;

  /** The total's figures that the methods share out. {@code margin} is net of default. */
  private record Funding(Estimate defaultValue, Estimate capital, Estimate margin) {}

  /** The passengers of {@code outcomes} are the members' present values. */
  CapitalValuation(Job job, Replicated<Outcomes> outcomes, Results results) {
    this.job = job;
    this.results = results;
    positions = job.book().positions();
    double[] coefficients = positions.stream().mapToDouble(Position::coefficient).toArray();
    total = outcomes.map(each -> each.scalePassengers(coefficients));
    whole = results.transform(Book.TOTAL);
    assets = job.assetRule().assets(total);
  }

  /** The price of the part of a loss that exceeds the assets. */
  static Estimate defaultValue(Replicated<Outcomes> loss, Loading loading, Estimate assets) {
    return loading
        .apply(loss, Map::entry)
        .estimate(
            assets,
            (each, level) -> NaturalAllocation.excess(each.getKey(), each.getValue(), level));
  }

  /** {@code standaloneMeasures} sums the asset rule's measure of each member alone. */
  void allocate(List<Loading> loadings, Estimate standaloneMeasures) {
    Loading main = loadings.get(0);
    Funding funding = funding(main);
    loadings.forEach(loading -> allocateNaturally(loading, loading.equals(main)));
    allocateByCoTvar(funding);
    job.targetRoe().ifPresent(this::allocateTopDown);

    measure("assets", assets);
    measure("default_value", funding.defaultValue);
    measure("capital", funding.capital);
    Estimate standaloneValues =
        positions.stream()
            .map(position -> member(position, FairValue::fairValue))
            .reduce(Estimate.ZERO, Estimate::plus);
    measure("fair_value_diversification", standaloneValues.minus(whole.fairValue()));
    Estimate benefit = standaloneMeasures.minus(job.assetRule().measure(total));
    results
        .riskMeasures()
        .add(
            new RiskMeasure(
                Book.TOTAL,
                "capital_diversification",
                OptionalDouble.of(job.assetRule().level()),
                benefit));
  }

  private Funding funding(Loading loading) {
    Estimate defaultValue = defaultValue(total, loading, assets);
    Estimate expectedDefault =
        total.estimate(assets, (o, level) -> NaturalAllocation.excess(o, new Wang(0), level));
    if (assets.value() < whole.fairValue().value()
        && !isRounding(assets.minus(whole.fairValue()))) {
      results
          .warnings()
          .add(
              "the assets, %s, are below the total's fair value, %s."
                  .formatted(
                      Words.number(assets.value()), Words.number(whole.fairValue().value())));
    }
    return new Funding(
        defaultValue,
        assets.minus(whole.fairValue()).plus(defaultValue),
        whole.riskLoad().minus(defaultValue).plus(expectedDefault));
  }

  private void allocateNaturally(Loading loading, boolean main) {
    String method = loading.method(Allocation.NATURAL, main);
    Replicated<NaturalAllocation> natural =
        loading
            .apply(total, Map::entry)
            .map(
                assets,
                (each, level) -> new NaturalAllocation(each.getKey(), each.getValue(), level));
    Optional<String> obstacle = obstacleToCapitalByLayer(loading.distortion());
    obstacle.ifPresent(
        reason ->
            results
                .warnings()
                .add(
                    "capital by layer is undefined, because "
                        + reason
                        + ". The allocation `"
                        + method
                        + "` has no capital; see co_tvar for that."));
    for (int index = 0; index < positions.size(); index++) {
      int member = index;
      Position position = positions.get(member);
      Estimate best = member(position, FairValue::bestEstimate);
      Estimate fair =
          loading.distortion().isIdentity() ? best : natural.estimate(n -> n.fairValue(member));
      Estimate defaultValue =
          assets.value() > 0 ? natural.estimate(n -> n.defaultValue(member)) : null;
      Estimate capital = null;
      Estimate roe = null;
      if (obstacle.isEmpty() && defaultValue != null) {
        capital = natural.estimate(n -> n.capital(member));
        roe =
            returnOn(
                capital,
                fair.minus(best)
                    .minus(defaultValue)
                    .plus(natural.estimate(n -> n.expectedDefault(member))));
      }
      FairValue alone =
          results
              .fairValue(position.unit(), loading.method(FairValue.TRANSFORM, main))
              .orElse(results.transform(position.unit()));
      results
          .allocations()
          .add(
              new Allocation(
                  position,
                  method,
                  best,
                  fair,
                  alone.fairValue().times(position.coefficient()),
                  defaultValue,
                  capital,
                  roe,
                  null));
    }
  }

  private Optional<String> obstacleToCapitalByLayer(Distortion distortion) {
    if (assets.value() <= 0) {
      return Optional.of(
          "the assets are not positive, so the members' shares in default are undefined too");
    }
    if (total.whole().value(0) < 0) {
      return Optional.of("the total can be negative");
    }
    if (distortion.isIdentity()) {
      return Optional.of("the total carries no risk load");
    }
    return distortion.slopeAtOne().isEmpty()
        ? Optional.of("the distortion leaves some layers with no margin")
        : Optional.empty();
  }

  /** Load, default and capital all follow each member's co-TVaR in excess of its mean. */
  private void allocateByCoTvar(Funding funding) {
    Replicated<CoTvar> tail = total.map(o -> new CoTvar(o, job.assetRule().level()));
    List<Estimate> tailValues =
        IntStream.range(0, positions.size())
            .mapToObj(member -> tail.estimate(t -> t.tailValue(member)))
            .toList();
    Estimate excess =
        tailValues.stream().reduce(Estimate.ZERO, Estimate::plus).minus(whole.bestEstimate());
    for (int member = 0; member < positions.size(); member++) {
      Position position = positions.get(member);
      Estimate best = member(position, FairValue::bestEstimate);
      Estimate share =
          isRounding(excess) ? Estimate.ZERO : tailValues.get(member).minus(best).dividedBy(excess);
      Estimate capital = isRounding(excess) ? null : funding.capital.times(share);
      results
          .allocations()
          .add(
              new Allocation(
                  position,
                  Allocation.CO_TVAR,
                  best,
                  best.plus(whole.riskLoad().times(share)),
                  member(position, FairValue::fairValue),
                  capital == null ? null : funding.defaultValue.times(share),
                  capital,
                  capital == null ? null : returnOn(capital, funding.margin.times(share)),
                  tailValues.get(member)));
    }
    if (isRounding(excess)) {
      results.warnings().add("the total is certain, so co-TVaR cannot share out capital.");
    }
  }

  private void allocateTopDown(double targetRoe) {
    for (Position position : positions) {
      Runoff.topDown(job, results, position.unit(), method -> method.lifetimeCapital(targetRoe))
          .ifPresent(
              lifetime -> {
                Estimate best = member(position, FairValue::bestEstimate);
                Estimate fair =
                    results
                        .fairValue(position.unit(), FairValue.TOP_DOWN)
                        .orElseThrow()
                        .fairValue()
                        .times(position.coefficient());
                Estimate capital = lifetime.times(position.quantity());
                results
                    .allocations()
                    .add(
                        new Allocation(
                            position,
                            FairValue.TOP_DOWN,
                            best,
                            fair,
                            fair,
                            null,
                            capital,
                            returnOn(capital, fair.minus(best)),
                            null));
              });
    }
  }

  private @Nullable Estimate returnOn(Estimate capital, Estimate margin) {
    return isRounding(capital) ? null : margin.dividedBy(capital);
  }

  private boolean isRounding(Estimate amount) {
    return Math.abs(amount.value()) <= 1e-12 * Math.abs(whole.bestEstimate().value());
  }

  private Estimate member(Position position, Function<FairValue, Estimate> figure) {
    return figure.apply(results.transform(position.unit())).times(position.coefficient());
  }

  private void measure(String name, Estimate value) {
    results.riskMeasures().add(RiskMeasure.of(Book.TOTAL, name, value));
  }
}
