package dev.riskload.contract.cover;

import dev.riskload.contract.Contract;
import dev.riskload.distribution.Tails;
import dev.riskload.job.Setting;
import dev.riskload.model.Risk;
import dev.riskload.model.StaticRisk;
import dev.riskload.model.Subject;
import dev.riskload.model.Subject.Installment;
import dev.riskload.model.Timing;
import dev.riskload.model.Variable;
import dev.riskload.pricing.PiecewiseLinear;
import dev.riskload.pricing.Side;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What covers can be written on: the loss risks, and the covers and nets that have been read. */
public final class Subjects {
  private final List<Risk> risks;
  private final Map<String, Optional<Subject>> covers = new LinkedHashMap<>();

  /** The covers and nets that rest on reserves alone. */
  private final Set<String> onReserves = new HashSet<>();

  public Subjects(List<Risk> risks) {
    this.risks = risks;
  }

  /** The sum of the one or more units that a setting names, each converted at a rate. */
  Subject aggregate(Setting underlying, ToDoubleFunction<String> rateOf) {
    List<String> names = underlying.oneOrMore().stream().map(Setting::text).toList();
    if (new HashSet<>(names).size() < names.size()) {
      throw underlying.error("names a unit twice. Name each once.");
    }
    return Subject.sum(
        underlying.oneOrMore().stream()
            .map(name -> one(name).convertedAt(rateOf.applyAsDouble(name.text())))
            .toList());
  }

  /** The year's sum of a payoff on each event, paid as {@code timing} says or as the risks are. */
  Subject perEvent(Setting underlying, PiecewiseLinear payoff, Optional<Timing> timing) {
    Subject gross = aggregate(underlying, unit -> 1);
    List<StaticRisk> hit = new ArrayList<>();
    for (Setting name : underlying.oneOrMore()) {
      StaticRisk risk = risk(name.text()).flatMap(Risk::atOnce).orElse(null);
      if (risk == null
          || !risk.hasEvents()
          || (!hit.isEmpty() && !hit.get(0).driver().equals(risk.driver()))) {
        throw name.error(
            "has no events, or not the same ones as the others. A per-event cover needs one compound risk, or tables of one catalogue.");
      }
      hit.add(risk);
    }
    Timing paid = timing.or(gross::timing).orElse(null);
    if (paid == null) {
      throw underlying.error(
          "names risks that are paid at different times. Give the cover a `pattern` or `horizon`.");
    }
    Tails tails = hit.get(0).annualTails(payoff);
    double mean = hit.size() == 1 ? hit.get(0).annualMean(payoff).orElse(Double.NaN) : Double.NaN;
    var amount = new Variable.PerEvent(gross.units(), payoff);
    return Subject.of(gross.units(), amount, paid, tails, mean);
  }

  /** Whether every unit that a setting names is a risk that passes a test. */
  boolean allAre(Setting underlying, Predicate<Risk> test) {
    return underlying.oneOrMore().stream()
        .allMatch(name -> risk(name.text()).filter(test).isPresent());
  }

  boolean areReserves(List<String> units) {
    return units.stream()
        .allMatch(
            unit -> onReserves.contains(unit) || risk(unit).flatMap(Risk::runoff).isPresent());
  }

  private void note(Contract cover) {
    if (areReserves(cover.underlyings())) {
      onReserves.add(cover.name());
    }
  }

  /**
   * A later cover sees this one's payments follow its subject's pattern, if that is fixed, or if it
   * takes a share of each.
   */
  void add(Cover cover) {
    List<String> own = List.of(cover.name());
    var amount = new Variable.Nominal(cover.name());
    double mean = cover.mean().map(Risk.Mean::expected).orElse(Double.NaN);
    Optional<Timing> timing = cover.subject().timing();
    Optional<Subject> shared =
        cover
            .mean()
            .map(
                known ->
                    new Subject(
                        own,
                        cover.subject().installments().stream()
                            .map(each -> each.times(cover.terms().slope(0)))
                            .toList(),
                        cover.tails(),
                        cover.duration(),
                        known.expected(),
                        known.bestEstimate()));
    covers.put(
        cover.name(),
        timing.map(paid -> Subject.of(own, amount, paid, cover.tails(), mean)).or(() -> shared));
    note(cover);
  }

  void add(Combination whole) {
    note(whole);
    List<Installment> signed = new ArrayList<>();
    for (String part : whole.units()) {
      Optional<Subject> subject = find(part);
      if (subject.isEmpty()) {
        covers.put(whole.name(), Optional.empty());
        return;
      }
      double sign = whole.added().contains(part) ? whole.gross().rateOf(part) : -1;
      subject.get().installments().forEach(each -> signed.add(each.times(sign)));
    }
    List<String> own = List.of(whole.name());
    var sum = new Subject(own, signed, whole.tails(), whole.duration(), Double.NaN, Double.NaN);
    covers.put(whole.name(), Optional.of(sum));
  }

  private Subject one(Setting name) {
    name.name(Stream.concat(risks.stream().map(Risk::name), covers.keySet().stream()).toList());
    String fault =
        "cannot be covered: it is an asset or a certain amount; or it is, or is net of, a layer whose payments have no fixed pattern. Cover the gross losses, or put a quota share first.";
    return find(name.text()).orElseThrow(() -> name.error(fault));
  }

  private Optional<Subject> find(String name) {
    return risk(name)
        .filter(risk -> risk.side() == Side.LOSS)
        .map(Risk::subject)
        .orElseGet(() -> covers.getOrDefault(name, Optional.empty()));
  }

  private Optional<Risk> risk(String name) {
    return risks.stream().filter(risk -> risk.name().equals(name)).findFirst();
  }
}
