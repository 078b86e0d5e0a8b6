package dev.riskload.valuation;

import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.book.View;
import dev.riskload.contract.Combination;
import dev.riskload.contract.Cover;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.engine.Distributions;
import dev.riskload.job.Job;
import dev.riskload.job.Measure;
import dev.riskload.model.Risk;
import dev.riskload.model.Variable;
import dev.riskload.pricing.PiecewiseLinear;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Prices under one of Venter's measures: means under the transformed frequency and severity. They
 * are exact for what is a sum over claims, and otherwise simulated under the transformed process.
 */
final class MeasureValuation {
  private final String method;
  private final List<Measure> measures;
  private final Book tilted;
  private final List<String> priced;
  private final Distributions distributions;

  private MeasureValuation(Job job, String method, List<Measure> measures) {
    Book book = job.book();
    this.method = method;
    this.measures = measures;
    List<Risk> risks =
        book.risks().stream()
            .map(risk -> measureOf(risk.name()).<Risk>map(Measure::tilted).orElse(risk))
            .toList();
    tilted =
        new Book(
            risks,
            book.correlation(),
            book.copula(),
            book.contracts(),
            book.positions(),
            book.scannedTables());
    priced =
        book.units().stream()
            .filter(
                unit -> behind(unit).stream().allMatch(risk -> measureOf(risk.name()).isPresent()))
            .toList();
    distributions =
        new Distributions(
            tilted,
            priced.stream()
                .filter(unit -> !isCombined(unit) && exact(unit).isEmpty())
                .map(unit -> View.of(new Variable.Value(unit)))
                .toList(),
            job.seed(),
            job.simulation().sampler());
  }

  /** One for each method. */
  static List<MeasureValuation> of(Job job) {
    Map<String, List<Measure>> byMethod =
        job.measures().stream()
            .collect(
                Collectors.groupingBy(Measure::method, LinkedHashMap::new, Collectors.toList()));
    return byMethod.entrySet().stream()
        .map(entry -> new MeasureValuation(job, entry.getKey(), entry.getValue()))
        .toList();
  }

  Distributions distributions() {
    return distributions;
  }

  String method() {
    return method;
  }

  /** Empty for a unit that depends on a risk with no such measure. */
  Optional<Estimate> fairValue(String unit) {
    return priced.contains(unit) ? Optional.of(price(unit)) : Optional.empty();
  }

  /** The measure's name and load, if all the risks behind the unit have the same. */
  Optional<Measure> common(String unit) {
    List<Measure> own =
        behind(unit).stream().flatMap(risk -> measureOf(risk.name()).stream()).toList();
    return own.stream()
        .findFirst()
        .filter(
            first ->
                own.stream()
                    .allMatch(
                        other ->
                            other.name().equals(first.name()) && other.load() == first.load()));
  }

  private Estimate price(String unit) {
    if (unit.equals(Book.TOTAL)) {
      return Position.byName(tilted.positions()).stream()
          .map(position -> price(position.unit()).times(position.coefficient()))
          .reduce(Estimate.ZERO, Estimate::plus);
    }
    if (tilted.contract(unit).orElse(null) instanceof Combination combination) {
      return combination.of(this::price);
    }
    return exact(unit)
        .orElseGet(
            () ->
                distributions.outcomes(View.of(new Variable.Value(unit))).estimate(Outcomes::mean));
  }

  private Optional<Estimate> exact(String unit) {
    if (tilted.contract(unit).orElse(null) instanceof Cover cover
        && cover.terms().isProportional()) {
      double value =
          cover.subject().installments().stream()
              .mapToDouble(each -> each.share() * each.discountFactor() * mean(each.amount()))
              .sum();
      return Double.isNaN(value)
          ? Optional.empty()
          : Optional.of(Estimate.exact(cover.terms().at(value)));
    }
    return tilted.risk(unit).flatMap(Risk::mean).map(mean -> Estimate.exact(mean.bestEstimate()));
  }

  /** NaN where only simulation can tell. */
  private double mean(Variable amount) {
    List<String> risks = Variable.risksOf(amount);
    PiecewiseLinear payoff =
        amount instanceof Variable.PerEvent perEvent ? perEvent.payoff() : PiecewiseLinear.IDENTITY;
    return risks.size() == 1
        ? measureOf(risks.get(0)).orElseThrow().tilted().annualMean(payoff).orElseThrow()
        : Double.NaN;
  }

  private boolean isCombined(String unit) {
    return unit.equals(Book.TOTAL) || tilted.contract(unit).orElse(null) instanceof Combination;
  }

  private List<Risk> behind(String unit) {
    return tilted.risksBehind(tilted.view(unit).variables());
  }

  private Optional<Measure> measureOf(String risk) {
    return measures.stream().filter(measure -> measure.tilted().name().equals(risk)).findFirst();
  }
}
