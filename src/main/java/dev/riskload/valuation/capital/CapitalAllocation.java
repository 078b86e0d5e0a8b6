package dev.riskload.valuation.capital;

import dev.riskload.basis.AssetRule;
import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Replicated;
import dev.riskload.pricing.Distortion;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Findings;
import dev.riskload.valuation.Funding;
import dev.riskload.valuation.PriceOfRisk;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.RiskMeasure;
import dev.riskload.valuation.Valuation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sets the assets behind the total, and allocates its value and capital to the members. */
final class CapitalAllocation {
  private final Valuation valuation;
  private final Book book;
  private final AssetRule rule;
  private final Findings found;
  private final List<Position> positions;
  private final Results results;
  private final FairValue whole;
  private final Estimate assets;
  private final Funding funding;

  /** The total's risk load, net of default. */
  private final Estimate margin;

  /** Its passengers are the members' signed contributions. */
  private final Replicated<Outcomes> total;

  CapitalAllocation(Valuation valuation, Results results, Findings found) {
    this.valuation = valuation;
    this.results = results;
    this.found = found;
    book = valuation.book();
    rule = valuation.basis().assetRule();
    positions = book.positions();
    double[] coefficients = positions.stream().mapToDouble(Position::coefficient).toArray();
    total = valuation.units().own(Book.TOTAL).map(each -> each.scalePassengers(coefficients));
    whole = results.transform(Book.TOTAL);
    assets = rule.assets(total);
    funding = Funding.of(total, assets, whole.fairValue(), valuation.priceOfRisk(Book.TOTAL));
    margin =
        whole.riskLoad().minus(funding.defaultValue()).plus(Funding.expectedDefault(total, assets));
  }

  void allocate() {
    if (assets.value() < whole.fairValue().value()
        && !isRounding(assets.minus(whole.fairValue()))) {
      found.warn(
          "the assets, %s, are below the total's fair value, %s.",
          assets.value(), whole.fairValue().value());
    }
    List<PriceOfRisk> prices = valuation.calibration().pricesOfRisk(Book.TOTAL);
    prices.forEach(price -> allocateNaturally(price, price.equals(prices.get(0))));
    allocateByCoTvar();
    allocateByPercentileLayer();
    allocateByCovariance();
    positions.forEach(this::allocateTopDown);
    measure("assets", assets);
    measure("default_value", funding.defaultValue());
    measure("capital", funding.capital());
    Estimate values = sum(byMember(member -> member(positions.get(member), FairValue::fairValue)));
    measure("fair_value_diversification", values.minus(whole.fairValue()));
    Stream<Position> members = book.units().stream().flatMap(unit -> book.position(unit).stream());
    Estimate saved = sum(members.map(this::standaloneMeasure).toList()).minus(rule.measure(total));
    found.add(
        RiskMeasure.TABLE,
        RiskMeasure.at(Book.TOTAL, "capital_diversification", rule.level(), saved));
  }

  /** The asset rule's measure of a member alone. That of a long position is known already. */
  private Estimate standaloneMeasure(Position position) {

    if (position.quantity() > 0) {
      String kind = rule.kind() == AssetRule.Kind.TVAR ? "tvar" : "var";
      Estimate known = results.measure(position.unit(), kind, rule.level()).orElseThrow();
      return known.times(position.coefficient());
    }
    Replicated<Outcomes> own = valuation.units().own(position.unit());
    return rule.measure(own.map(position.side().opposite()::asLoss)).times(-position.quantity());
  }

  private void allocateNaturally(PriceOfRisk price, boolean main) {
    String method = price.method(Allocation.NATURAL, main);
    Replicated<NaturalAllocation> natural =
        price
            .apply(total, Map::entry)
            .map(
                assets,
                (each, level) -> new NaturalAllocation(each.getKey(), each.getValue(), level));
    Optional<String> obstacle = obstacleToCapitalByLayer(price.distortion());
    if (obstacle.isPresent()) {
      found.warn(
          "capital by layer is undefined, because %s. The allocation `%s` has no capital; see co_tvar for that.",
          obstacle.get(), method);
    }
    for (int index = 0; index < positions.size(); index++) {
      int member = index;
      Position position = positions.get(member);
      Estimate best = member(position, FairValue::bestEstimate);
      Estimate fair =
          price.distortion().isIdentity() ? best : natural.estimate(n -> n.fairValue(member));
      Estimate unpaid = assets.value() > 0 ? natural.estimate(n -> n.defaultValue(member)) : null;
      Estimate capital = null;
      Estimate roe = null;
      if (obstacle.isEmpty() && unpaid != null) {
        capital = natural.estimate(n -> n.capital(member));
        Estimate expectedDefault = natural.estimate(n -> n.expectedDefault(member));
        roe = returnOn(capital, fair.minus(best).minus(unpaid).plus(expectedDefault));
      }
      Optional<FairValue> own =
          results.fairValue(position.unit(), price.method(FairValue.TRANSFORM, main));
      Estimate alone =
          own.orElse(results.transform(position.unit())).fairValue().times(position.coefficient());
      add(new Allocation(position, method, best, fair, alone, unpaid, capital, roe, null));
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

  private void allocateByCoTvar() {
    Replicated<CoTvar> tail = total.map(o -> new CoTvar(o, rule.level()));
    List<Estimate> tailValues = byMember(member -> tail.estimate(t -> t.tailValue(member)));
    shareOut(Allocation.CO_TVAR, aboveMeans(tailValues), tailValues);
  }

  private void allocateByPercentileLayer() {
    if (total.whole().value(0) < 0 || assets.value() <= 0) {
      found.warn(
          "there is no allocation by percentile layer, because the total can be negative or the assets are not positive.");
      return;
    }
    Replicated<double[]> layers = total.map(assets, SharedAllocations::percentileLayers);
    List<Estimate> amounts = byMember(member -> layers.estimate(all -> all[member]));
    shareOut(Allocation.PERCENTILE_LAYER, aboveMeans(amounts), List.of());
  }

  private void allocateByCovariance() {
    if (!book.tails(Book.TOTAL).hasMoment(2)) {
      found.warn("there is no allocation by covariance, because the total's variance is infinite.");
      return;
    }
    Replicated<double[]> covariances = total.map(SharedAllocations::covariances);
    // Over the deviation, so that they are amounts, and can be told from rounding.
    double least = 1e-6 * Math.abs(whole.bestEstimate().value()) + Double.MIN_NORMAL;
    double deviation = Math.max(total.whole().standardDeviation(), least);
    List<Estimate> keys = byMember(member -> covariances.estimate(all -> all[member] / deviation));
    shareOut(Allocation.COVARIANCE, keys, List.of());
  }

  /** The total's load, default and capital, each in proportion to the members' {@code keys}. */
  private void shareOut(String method, List<Estimate> keys, List<Estimate> tailValues) {
    Estimate sum = sum(keys);
    for (int member = 0; member < positions.size(); member++) {
      Position position = positions.get(member);
      Estimate best = member(position, FairValue::bestEstimate);
      Estimate share = isRounding(sum) ? Estimate.ZERO : keys.get(member).dividedBy(sum);
      Estimate capital = isRounding(sum) ? null : funding.capital().times(share);
      Estimate fair = best.plus(whole.riskLoad().times(share));
      Estimate alone = member(position, FairValue::fairValue);
      Estimate unpaid = capital == null ? null : funding.defaultValue().times(share);
      Estimate roe = capital == null ? null : returnOn(capital, margin.times(share));
      Estimate tail = tailValues.isEmpty() ? null : tailValues.get(member);
      add(new Allocation(position, method, best, fair, alone, unpaid, capital, roe, tail));
    }
    if (isRounding(sum)) {
      found.warn(
          "the total has no risk for `%s` to share out, so that allocation has no capital.",
          method);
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

  /** For the reserves that have a top-down capital. */
  private void allocateTopDown(Position position) {
    Optional<Estimate> lifetime = results.parameter(position.unit(), "lifetime_capital");
    if (lifetime.isPresent()) {
      Estimate best = member(position, FairValue::bestEstimate);
      FairValue row = results.fairValue(position.unit(), FairValue.TOP_DOWN).orElseThrow();
      Estimate fair = row.fairValue().times(position.coefficient());
      Estimate capital = lifetime.get().times(position.quantity());
      Estimate roe = returnOn(capital, fair.minus(best));
      add(new Allocation(position, row.method(), best, fair, fair, null, capital, roe, null));
    }
  }

  private @Nullable Estimate returnOn(Estimate capital, Estimate earned) {
    return isRounding(capital) ? null : earned.dividedBy(capital);
  }

  private boolean isRounding(Estimate amount) {
    return Math.abs(amount.value()) <= 1e-12 * Math.abs(whole.bestEstimate().value());
  }

  private Estimate member(Position position, Function<FairValue, Estimate> figure) {
    return figure.apply(results.transform(position.unit())).times(position.coefficient());
  }

  private void measure(String name, Estimate value) {
    found.add(RiskMeasure.TABLE, RiskMeasure.of(Book.TOTAL, name, value));
  }

  private void add(Allocation row) {
    found.add(Allocation.TABLE, row);
  }

  private static Estimate sum(List<Estimate> terms) {
    return terms.stream().reduce(Estimate.ZERO, Estimate::plus);
  }
}
