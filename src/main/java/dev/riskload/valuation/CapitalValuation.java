package dev.riskload.valuation;

import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.capital.CoTvar;
import dev.riskload.capital.NaturalAllocation;
import dev.riskload.capital.SharedAllocations;
import dev.riskload.capital.TopDown;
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
import java.util.function.IntFunction;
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
    allocateByPercentileLayer(funding);
    allocateByCovariance(funding);
    job.topDown().ifPresent(this::allocateTopDown);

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

  private void allocateByCoTvar(Funding funding) {
    Replicated<CoTvar> tail = total.map(o -> new CoTvar(o, job.assetRule().level()));
    List<Estimate> tailValues = byMember(member -> tail.estimate(t -> t.tailValue(member)));
    shareOut(Allocation.CO_TVAR, aboveMeans(tailValues), tailValues, funding);
  }

  private void allocateByPercentileLayer(Funding funding) {
    if (total.whole().value(0) < 0 || assets.value() <= 0) {
      results
          .warnings()
          .add(
              "there is no allocation by percentile layer, because the total can be negative or the assets are not positive.");
      return;
    }
    Replicated<double[]> layers = total.map(assets, SharedAllocations::percentileLayers);
    shareOut(
        Allocation.PERCENTILE_LAYER,
        aboveMeans(byMember(member -> layers.estimate(all -> all[member]))),
        List.of(),
        funding);
  }

  private void allocateByCovariance(Funding funding) {
    if (!job.book().tails(Book.TOTAL).hasMoment(2)) {
      results
          .warnings()
          .add("there is no allocation by covariance, because the total's variance is infinite.");
      return;
    }
    Replicated<double[]> covariances = total.map(SharedAllocations::covariances);
    // Over the deviation, so that they are amounts, and can be told from rounding.
    double deviation =
        Math.max(
            total.whole().standardDeviation(),
            1e-6 * Math.abs(whole.bestEstimate().value()) + Double.MIN_NORMAL);
    shareOut(
        Allocation.COVARIANCE,
        byMember(member -> covariances.estimate(all -> all[member] / deviation)),
        List.of(),
        funding);
  }

  /** The total's load, default and capital, each in proportion to the members' {@code keys}. */
  private void shareOut(
      String method, List<Estimate> keys, List<Estimate> tailValues, Funding funding) {
    Estimate sum = keys.stream().reduce(Estimate.ZERO, Estimate::plus);
    for (int member = 0; member < positions.size(); member++) {
      Position position = positions.get(member);
      Estimate best = member(position, FairValue::bestEstimate);
      Estimate share = isRounding(sum) ? Estimate.ZERO : keys.get(member).dividedBy(sum);
      Estimate capital = isRounding(sum) ? null : funding.capital.times(share);
      results
          .allocations()
          .add(
              new Allocation(
                  position,
                  method,
                  best,
                  best.plus(whole.riskLoad().times(share)),
                  member(position, FairValue::fairValue),
                  capital == null ? null : funding.defaultValue.times(share),
                  capital,
                  capital == null ? null : returnOn(capital, funding.margin.times(share)),
                  tailValues.isEmpty() ? null : tailValues.get(member)));
    }
    if (isRounding(sum)) {
      results
          .warnings()
          .add(
              "the total has no risk for `"
                  + method
                  + "` to share out, so that allocation has no capital.");
    }
  }

  private List<Estimate> aboveMeans(List<Estimate> amounts) {
    return byMember(
        member ->
            amounts.get(member).minus(member(positions.get(member), FairValue::bestEstimate)));
  }

  private List<Estimate> byMember(IntFunction<Estimate> figure) {
    return IntStream.range(0, positions.size()).mapToObj(figure).toList();
  }

  private void allocateTopDown(TopDown.Rule rule) {
    for (Position position : positions) {
      Runoff.topDown(job, results, position.unit(), method -> method.lifetimeCapital(rule))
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
