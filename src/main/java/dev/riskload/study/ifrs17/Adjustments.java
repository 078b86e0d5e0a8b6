package dev.riskload.study.ifrs17;

import dev.riskload.book.Book;
import dev.riskload.book.Holdings;
import dev.riskload.book.Position;
import dev.riskload.contract.Contract;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Quantiles;
import dev.riskload.pricing.Side;
import dev.riskload.valuation.JointValue;
import dev.riskload.valuation.Units;
import dev.riskload.valuation.Valuation;
import dev.riskload.valuation.capital.RiskKey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The risk adjustments of the liabilities and their covers. None is below 0, but a cover that is
 * held counts against the rest.
 */
final class Adjustments {
  static final String STANDALONE = "standalone";
  static final String DIVERSIFIED = "diversified";

  private final Valuation valuation;
  private final Units units;
  private final Optional<Double> level;

  /** Of the liabilities alone. */
  private final Book book;

  private final Holdings holdings;
  private final Set<String> raised = new LinkedHashSet<>();

  /** {@code level} is the confidence level that sets them; empty to take the risk load. */
  Adjustments(Valuation valuation, Optional<Double> level) {
    this.valuation = valuation;
    this.level = level;
    units = valuation.units();
    book =
        valuation
            .book()
            .withPositions(
                valuation.book().positions().stream()
                    .filter(member -> member.side() == Side.LOSS)
                    .toList());
    holdings = book.holdings();
  }

  /** The units whose adjustment would have been negative, once the {@link #rows} are found. */
  Set<String> raised() {
    return raised;
  }

  List<RiskAdjustment> rows() {
    var joint = JointValue.of(valuation, holdings);
    Estimate best = joint.bestEstimate();
    Estimate total =
        notNegative(
            Book.TOTAL, level.isEmpty() ? joint.fairValue().minus(best) : aboveMean(holdings));
    List<Estimate> alone = byMember(standalone());
    List<Estimate> shares = floored(byMember(shares(joint, total)), total);
    List<RiskAdjustment> rows = new ArrayList<>();
    for (int member = 0; member < alone.size(); member++) {
      rows.add(row(book.positions().get(member), STANDALONE, alone.get(member)));
      rows.add(row(book.positions().get(member), DIVERSIFIED, shares.get(member)));
    }
    BiConsumer<String, Estimate> ofTotal =
        (basis, amount) ->
            rows.add(
                new RiskAdjustment(
                    Book.TOTAL,
                    basis,
                    best,
                    amount,
                    Units.confidence(units.outcomes(holdings), Side.LOSS, best.plus(amount))));
    ofTotal.accept(STANDALONE, Estimate.sum(alone.stream()));
    ofTotal.accept(DIVERSIFIED, total);
    return rows;
  }

  /**
   * By part. Each risk's is its own, and the covers on some risks have what they take from those.
   */
  private List<Estimate> standalone() {
    Map<String, Estimate> perUnit = new HashMap<>();
    holdings.parts().forEach(part -> perUnit.put(part.unit(), own(part)));
    Function<Position, Estimate> held =
        part -> Objects.requireNonNull(perUnit.get(part.unit())).times(part.coefficient());
    for (Holdings.Programme programme :
        holdings.programmes().stream().filter(Holdings.Programme::transfersRisk).toList()) {
      List<Position> covers = programme.contracts().parts();
      Estimate theirs = Estimate.sum(covers.stream().map(held));
      Estimate gross = Estimate.sum(programme.gross().parts().stream().map(held));
      Estimate effect =
          level.isEmpty()
              ? theirs
              : atLeastZero(aboveMean(programme.net()))
                  .minus(atLeastZero(aboveMean(programme.gross())));
      boolean bought = Estimate.sum(covers.stream().map(units::bestEstimate)).value() < 0;
      if (level.isPresent() && bought && effect.value() > 0) {
        covers.forEach(cover -> raised.add(cover.unit()));
        effect = atLeastZero(effect.times(-1)).times(-1);
      }
      Estimate missing =
          effect.combine(gross, (own, most) -> Math.max(own, -Math.abs(most))).minus(theirs);
      // The floor serves covers that expect to pay nothing.
      ToDoubleFunction<Position> size =
          cover -> Math.max(1e-200, Math.abs(units.bestEstimate(cover).value()));
      double all = covers.stream().mapToDouble(size).sum();
      covers.forEach(
          cover ->
              perUnit.merge(
                  cover.unit(),
                  missing.times(size.applyAsDouble(cover) / all / cover.coefficient()),
                  Estimate::plus));
    }
    return holdings.parts().stream().map(held).toList();
  }

  /** For a quantity of 1. */
  private Estimate own(Position part) {
    String unit = part.unit();
    Estimate value =
        level
            .map(at -> Quantiles.of(units.own(unit), at))
            .orElseGet(() -> valuation.calibration().ownValue(part).times(1 / part.coefficient()));
    Estimate amount = value.minus(units.get(unit).bestEstimate());
    return book.risk(unit).isPresent()
        ? notNegative(unit, amount)
        : level.isEmpty() ? amount : atLeastZero(amount);
  }

  private Estimate aboveMean(Holdings sum) {
    return Quantiles.of(units.outcomes(sum), level.orElseThrow())
        .minus(units.sum(sum).bestEstimate());
  }

  /** By part: the natural allocation of the load; or, of a quantile, by co-TVaR at its level. */
  private List<Estimate> shares(JointValue joint, Estimate total) {
    List<Position> parts = holdings.parts();
    List<Estimate> none = Collections.nCopies(parts.size(), Estimate.ZERO);
    if (total.value() == 0) {
      return none;
    }
    if (level.isPresent()) {
      return RiskKey.of(holdings, units).byCoTvar(level.get()).orElse(none).stream()
          .map(total::times)
          .toList();
    }
    List<Estimate> values = joint.shares();
    return IntStream.range(0, parts.size())
        .mapToObj(at -> values.get(at).minus(units.bestEstimate(parts.get(at))))
        .toList();
  }

  /** A liability that offsets the others gets nothing, and they all get a little less. */
  private List<Estimate> floored(List<Estimate> shares, Estimate total) {
    List<Estimate> kept = new ArrayList<>();
    for (Position member : book.positions()) {
      Estimate share = shares.get(kept.size());
      boolean owed =
          member.quantity() > 0
              && !book.contract(member.unit()).filter(Contract::isFalling).isPresent();
      kept.add(owed && share.value() < 0 ? notNegative(member.unit(), share) : share);
    }
    if (kept.equals(shares)) {
      return shares;
    }
    Estimate factor = total.dividedBy(Estimate.sum(kept.stream()));
    return kept.stream().map(factor::times).toList();
  }

  private List<Estimate> byMember(List<Estimate> ofParts) {
    return book.byMember(ofParts).stream().map(own -> Estimate.sum(own.stream())).toList();
  }

  private Estimate notNegative(String unit, Estimate amount) {
    double rounding = 1e-9 * Math.abs(units.get(unit).bestEstimate().value());
    if (amount.value() < -rounding) {
      raised.add(unit);
    }
    return atLeastZero(amount);
  }

  private static Estimate atLeastZero(Estimate amount) {
    return amount.value() < 0 ? amount.map(value -> Math.max(0, value)) : amount;
  }

  private RiskAdjustment row(Position position, String basis, Estimate amount) {
    String unit = position.unit();
    Estimate value = units.get(unit).bestEstimate().plus(amount.times(1 / position.coefficient()));
    return new RiskAdjustment(
        unit, basis, units.bestEstimate(position), amount, units.confidence(unit, value));
  }
}
