package dev.riskload.valuation.fairvalue;

import dev.riskload.basis.ClaimMeasure;
import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.book.View;
import dev.riskload.contract.Contract;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.engine.Distributions;
import dev.riskload.model.Risk;
import dev.riskload.model.Variable;
import dev.riskload.output.report.Groups;
import dev.riskload.pricing.PiecewiseLinear;
import dev.riskload.valuation.Valuation;
import java.util.List;
import java.util.Optional;

/**
 * Prices under one of Venter's measures: means under the transformed frequency and severity. They
 * are exact for what is a sum over claims, and otherwise simulated under the transformed process.
 */
final class MeasureValuation {
  private final String method;
  private final List<ClaimMeasure> measures;
  private final Book tilted;
  private final List<String> priced;
  private final Distributions distributions;

  private MeasureValuation(Valuation valuation, String method, List<ClaimMeasure> measures) {
    Book book = valuation.basis().book();
    this.method = method;
    this.measures = measures;
    tilted =
        book.withRisks(
            book.risks().stream()
                .map(risk -> measureOf(risk.name()).<Risk>map(ClaimMeasure::tilted).orElse(risk))
                .toList());
    priced =
        book.units().stream()
            .filter(
                unit ->
                    book.risksBehind(unit).stream()
                        .allMatch(risk -> measureOf(risk.name()).isPresent()))
            .toList();
    List<View> views =
        priced.stream()
            .filter(
                unit -> !unit.equals(Book.TOTAL) && parts(unit).isEmpty() && exact(unit).isEmpty())
            .map(unit -> View.of(new Variable.Value(unit)))
            .toList();
    distributions = valuation.simulate(tilted, views, "");
  }

  /** One for each method. */
  static List<MeasureValuation> of(Valuation valuation) {
    return Groups.grouped(valuation.basis().measures(), ClaimMeasure::method).entrySet().stream()
        .map(entry -> new MeasureValuation(valuation, entry.getKey(), entry.getValue()))
        .toList();
  }

  String method() {
    return method;
  }

  /** Empty for a unit that depends on a risk with no such measure. */
  Optional<Estimate> fairValue(String unit) {
    return priced.contains(unit) ? Optional.of(price(unit)) : Optional.empty();
  }

  /** The measure's name and load, if all the risks behind the unit have the same. */
  Optional<ClaimMeasure> common(String unit) {
    List<ClaimMeasure> own =
        tilted.risksBehind(unit).stream().flatMap(risk -> measureOf(risk.name()).stream()).toList();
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
    return parts(unit)
        .map(parts -> parts.of(this::price))
        .or(() -> exact(unit))
        .orElseGet(
            () ->
                distributions.outcomes(View.of(new Variable.Value(unit))).estimate(Outcomes::mean));
  }

  private Optional<Estimate> exact(String unit) {
    if (tilted.contract(unit).isPresent()) {
      return tilted.contract(unit).get().bestEstimate(this::mean).stream()
          .mapToObj(Estimate::exact)
          .findFirst();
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

  private Optional<Contract.Parts> parts(String unit) {
    return tilted.contract(unit).flatMap(Contract::parts);
  }

  private Optional<ClaimMeasure> measureOf(String risk) {
    return measures.stream().filter(measure -> measure.tilted().name().equals(risk)).findFirst();
  }
}
