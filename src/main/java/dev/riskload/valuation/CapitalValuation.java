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
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sets the assets behind the total, and allocates its value and capital to the members. */
final class CapitalValuation {
  private final Job job;
  private final List<Position> positions;
  private final Replicated<Outcomes> total;
  private final Results results;
  private final FairValue whole;
  private final Distortion distortion;
  private final Estimate assets;

  /** The total's passengers are its members' signed contributions. */
  CapitalValuation(Job job, Replicated<Outcomes> total, Results results) {
    this.job = job;
    this.total = total;
    this.results = results;
    positions = job.book().positions();
    whole = results.transform(Book.TOTAL);
    distortion = new Wang(whole.lambda().orElseThrow());
    assets = job.assetRule().assets(total);
  }

  /** The total's figures that the methods share out. {@code margin} is net of default. */
  private record Funding(Estimate defaultValue, Estimate capital, Estimate margin) {}

  /** {@code standaloneMeasures} sums the asset rule's measure of each member alone. */
  void allocate(Estimate standaloneMeasures) {
    Replicated<NaturalAllocation> natural =
        total.map(assets, (o, level) -> new NaturalAllocation(o, distortion, level));
    Funding funding = funding();
    boolean byLayer = capitalByLayerIsDefined();
    for (int member = 0; member < positions.size(); member++) {
      results.allocations().add(natural(member, natural, byLayer));
    }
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

  private Funding funding() {
    Estimate defaultValue =
        total.estimate(assets, (o, level) -> NaturalAllocation.excess(o, distortion, level));
    Estimate expectedDefault =
        total.estimate(assets, (o, level) -> NaturalAllocation.excess(o, new Wang(0), level));
    if (assets.value() < whole.fairValue().value()) {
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

  private boolean capitalByLayerIsDefined() {
    String reason;
    if (assets.value() <= 0) {
      reason = "the assets are not positive, so the members' shares in default are undefined too";
    } else if (total.whole().least() < 0) {
      reason = "the total can be negative";
    } else if (distortion.isIdentity()) {
      reason = "the total carries no risk load";
    } else {
      return true;
    }
    results
        .warnings()
        .add(
            "capital by layer is undefined, because "
                + reason
                + ". The natural allocation has no capital; see co_tvar for that.");
    return false;
  }

  private Allocation natural(int member, Replicated<NaturalAllocation> natural, boolean byLayer) {
    Position position = positions.get(member);
    Estimate best = member(position, FairValue::bestEstimate);
    Estimate fair = distortion.isIdentity() ? best : natural.estimate(n -> n.fairValue(member));
    Estimate defaultValue =
        assets.value() > 0 ? natural.estimate(n -> n.defaultValue(member)) : null;
    Estimate capital = null;
    Estimate roe = null;
    if (byLayer && defaultValue != null) {
      capital = natural.estimate(n -> n.capital(member));
      Estimate margin =
          fair.minus(best)
              .minus(defaultValue)
              .plus(natural.estimate(n -> n.expectedDefault(member)));
      roe = returnOn(capital, margin);
    }
    return new Allocation(
        position,
        Allocation.NATURAL,
        best,
        fair,
        member(position, FairValue::fairValue),
        defaultValue,
        capital,
        roe,
        null);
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
      Runoff.topDown(job, position.unit())
          .ifPresent(
              method -> {
                Estimate best = member(position, FairValue::bestEstimate);
                Estimate fair = Estimate.exact(position.coefficient() * method.fairValue());
                Estimate capital =
                    Estimate.exact(position.quantity() * method.lifetimeCapital(targetRoe));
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
