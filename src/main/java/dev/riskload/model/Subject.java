package dev.riskload.model;

import dev.riskload.distribution.Tails;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * What a cover applies to: amounts that are paid over time.
 *
 * @param units the risks or covers that it sums
 * @param rates for each of those, what 1 of its currency is worth in the subject's
 * @param mean the undiscounted mean, or NaN where only simulation can tell
 * @param bestEstimate the same, discounted
 */
public record Subject(
    List<String> units,
    List<Double> rates,
    List<Installment> installments,
    Tails tails,
    double duration,
    double mean,
    double bestEstimate)
    implements Serializable {
  /** A multiple of a variable, paid at a time. */
  public record Installment(double time, double discountFactor, Variable amount, double share)
      implements Serializable {
    public Installment times(double factor) {
      return new Installment(time, discountFactor, amount, factor * share);
    }
  }

  /** The installments are put in order of time. */
  public Subject {
    installments =
        installments.stream().sorted(Comparator.comparingDouble(Installment::time)).toList();
  }

  /** In the currency of its units. */
  public Subject(
      List<String> units,
      List<Installment> installments,
      Tails tails,
      double duration,
      double mean,
      double bestEstimate) {
    this(
        units,
        Collections.nCopies(units.size(), 1.0),
        installments,
        tails,
        duration,
        mean,
        bestEstimate);
  }

  /** In another currency, in which 1 of its own is worth so much. */
  public Subject convertedAt(double rate) {
    return new Subject(
        units,
        rates.stream().map(own -> rate * own).toList(),
        installments.stream().map(each -> each.times(rate)).toList(),
        tails,
        duration,
        rate * mean,
        rate * bestEstimate);
  }

  /** 1 for a unit that is not among its own. */
  public double rateOf(String unit) {
    return units.contains(unit) ? rates.get(units.indexOf(unit)) : 1;
  }

  public boolean isConverted() {
    return rates.stream().anyMatch(rate -> rate != 1);
  }

  /** The sum of an amount of each of its units. */
  public double sumOf(ToDoubleFunction<String> amount) {
    return units.stream().mapToDouble(unit -> rateOf(unit) * amount.applyAsDouble(unit)).sum();
  }

  /** One amount, paid in fixed shares. */
  public static Subject of(
      List<String> units, Variable amount, Timing timing, Tails tails, double mean) {
    List<Installment> parts = new ArrayList<>();
    for (Timing.Share share : timing.shares()) {
      parts.add(new Installment(share.time(), share.discountFactor(), amount, share.share()));
    }
    return new Subject(
        units, parts, tails, timing.duration(), mean, mean * timing.discountFactor());
  }

  /** The duration is weighted by the parts' means, or evenly if one of those is unknown. */
  public static Subject sum(List<Subject> parts) {
    double size = parts.stream().mapToDouble(part -> Math.abs(part.mean)).sum();
    ToDoubleFunction<Subject> weighted =
        part -> part.duration * (size > 0 ? Math.abs(part.mean) / size : 1.0 / parts.size());
    return new Subject(
        parts.stream().flatMap(part -> part.units.stream()).toList(),
        parts.stream().flatMap(part -> part.rates.stream()).toList(),
        parts.stream().flatMap(part -> part.installments.stream()).toList(),
        parts.stream().map(Subject::tails).reduce(Tails.BOUNDED, Tails::plus),
        parts.stream().mapToDouble(weighted).sum(),
        parts.stream().mapToDouble(Subject::mean).sum(),
        parts.stream().mapToDouble(Subject::bestEstimate).sum());
  }

  /** The units' present value, by whose rank a cover on them is weighted. */
  public Variable presentValue() {
    List<Variable> values = units.stream().sorted().<Variable>map(Variable.Value::new).toList();
    return values.size() == 1 && !isConverted()
        ? values.get(0)
        : new Variable.Sum(values, units.stream().sorted().map(this::rateOf).toList());
  }

  /** When it is paid, if it is one amount in fixed shares. */
  public Optional<Timing> timing() {
    Map<Variable, List<Timing.Share>> byAmount = new HashMap<>();
    for (Installment each : installments) {
      var share = new Timing.Share(Math.abs(each.share), each.time, each.discountFactor);
      byAmount.computeIfAbsent(each.amount, unused -> new ArrayList<>()).add(share);
    }
    Set<List<Timing.Share>> patterns = new HashSet<>(byAmount.values());
    return patterns.size() == 1 && !isConverted()
        ? Optional.of(new Timing(1, patterns.iterator().next(), true))
        : Optional.empty();
  }
}
