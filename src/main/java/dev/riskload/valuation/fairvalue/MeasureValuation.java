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
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Units;
import dev.riskload.valuation.Valuation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Prices under one of Venter's measures: means under the transformed frequency and severity. They
 * are exact for what is a sum over claims, and otherwise simulated under the transformed process.
 */
final class MeasureValuation {
  private final String method;
  private final List<ClaimMeasure> measures;
  private final Book tilted;
  private final List<String> priced = new ArrayList<>();
  private final Distributions distributions;

  private MeasureValuation(Valuation valuation, String method, List<ClaimMeasure> measures) {
    Book book = valuation.book();
    this.method = method;
    this.measures = measures;
    tilted = book.withRisks(book.risks().stream().map(this::tilt).toList());
    List<View> views = new ArrayList<>();
    for (String unit : book.units()) {
      if (book.risksBehind(unit).stream().allMatch(risk -> measureOf(risk.name()).isPresent())) {
        priced.add(unit);
        if (!unit.equals(Book.TOTAL) && parts(unit).isEmpty() && exact(unit).isEmpty()) {
          views.add(View.of(new Variable.Value(unit)));
        }
      }
    }
    distributions = valuation.simulate(tilted, views, "");
  }

  /** One for each method. */
  static List<MeasureValuation> of(Valuation valuation) {
    return Groups.grouped(valuation.basis().measures(), ClaimMeasure::method).entrySet().stream()
        .map(entry -> new MeasureValuation(valuation, entry.getKey(), entry.getValue()))
        .toList();
  }

  /**
   * Empty for a unit that depends on a risk with no such measure. It has the measure's name and
   * load if all the risks behind the unit have the same.
   */
  Optional<FairValue> row(String unit, Units units) {
    if (!priced.contains(unit)) {
      return Optional.empty();
    }
    List<ClaimMeasure> own =
        tilted.risksBehind(unit).stream().flatMap(risk -> measureOf(risk.name()).stream()).toList();
    boolean common = !own.isEmpty() && own.stream().allMatch(each -> isSame(each, own.get(0)));
    String name = common ? own.get(0).name() : null;
    Estimate load = common ? Estimate.exact(own.get(0).load()) : null;
    return Optional.of(units.row(unit, method, price(unit), name, load, OptionalDouble.empty()));
  }

  private static boolean isSame(ClaimMeasure one, ClaimMeasure other) {
    return one.name().equals(other.name()) && one.load() == other.load();
  }

  private Risk tilt(Risk risk) {
    return measureOf(risk.name()).<Risk>map(ClaimMeasure::tilted).orElse(risk);
  }

  private Estimate price(String unit) {
    if (unit.equals(Book.TOTAL)) {
      return Estimate.sum(
          Position.merged(tilted.holdings().parts()).stream()
              .map(position -> price(position.unit()).times(position.coefficient())));
    }
    Optional<Estimate> known =
        parts(unit).map(parts -> parts.of(this::price)).or(() -> exact(unit));
    View view = View.of(new Variable.Value(unit));
    return known.orElseGet(() -> distributions.outcomes(view).estimate(Outcomes::mean));
  }

  private Optional<Estimate> exact(String unit) {
    if (tilted.contract(unit).isPresent()) {
      OptionalDouble best = tilted.contract(unit).get().bestEstimate(this::mean);
      return best.stream().mapToObj(Estimate::exact).findFirst();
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
