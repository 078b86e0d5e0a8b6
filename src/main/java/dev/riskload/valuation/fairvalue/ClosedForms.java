package dev.riskload.valuation.fairvalue;

import dev.riskload.basis.Basis;
import dev.riskload.basis.TopDown;
import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Replicated;
import dev.riskload.model.Risk;
import dev.riskload.model.Runoff;
import dev.riskload.pricing.Family;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Findings;
import dev.riskload.valuation.PriceOfRisk;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Valuation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;

/**
 * Wang's (2002) two formulas for a reserve, and their sums for a total made only of reserves and
 * certain amounts.
 */
final class ClosedForms {
  private final Valuation valuation;
  private final Results earlier;
  private final Findings found;

  /** By unit and method. */
  private final Map<List<String>, Estimate> values = new HashMap<>();

  ClosedForms(Valuation valuation, Results earlier, Findings found) {
    this.valuation = valuation;
    this.earlier = earlier;
    this.found = found;
  }

  /** The total must come after its members. */
  void add(String unit) {
    valuation.book().risk(unit).flatMap(Risk::runoff).ifPresent(this::add);
    if (unit.equals(Book.TOTAL)) {
      addTotal(FairValue.RISK_ADJUSTED_DISCOUNT);
      addTotal(FairValue.TOP_DOWN);
    }
  }

  private void addTotal(String method) {
    Estimate sum = Estimate.ZERO;
    for (Position position : valuation.book().holdings().merged().parts()) {
      Estimate value = values.get(List.of(position.unit(), method));
      if (value == null && !values.isEmpty() && valuation.book().isCertain(position.unit())) {
        value = valuation.units().get(position.unit()).bestEstimate();
      }
      if (value == null) {
        return;
      }
      sum = sum.plus(value.times(position.coefficient()));
    }
    add(Book.TOTAL, method, sum, OptionalDouble.empty());
  }

  /**
   * These rest on the plain Wang transform of a lognormal, and on an unpaid share that makes sense.
   */
  private void add(Runoff reserve) {
    String name = reserve.name();
    PriceOfRisk price = valuation.priceOfRisk(name);
    if (!reserve.payments().isRegular() || !price.pricing().family().equals(Family.WANG)) {
      return;
    }
    Estimate perYear = price.parameter().map(lambda -> lambda / Math.sqrt(reserve.duration()));

    Estimate discounted = perYear.map(reserve::riskAdjustedValue);
    add(name, FairValue.RISK_ADJUSTED_DISCOUNT, discounted, price.lambda());
    Replicated<TopDown> topDown = Replicated.exact(reserve).map(perYear, TopDown::new);
    add(name, FairValue.TOP_DOWN, topDown.estimate(TopDown::fairValue), price.lambda());
    double rate = reserve.curve().rate(reserve.duration());
    found.parameter(name, "lambda_per_year", perYear);
    Estimate adjusted =
        perYear.map(lambda -> rate - reserve.side().sign() * lambda * reserve.averageVolatility());
    found.parameter(name, "risk_adjusted_rate", adjusted);

    // Wang's steps 3 and 4: the expense load, and the return that a premium earns.
    BiConsumer<String, ToDoubleFunction<TopDown>> figure =
        (key, formula) -> found.parameter(name, key, topDown.estimate(formula));
    Optional<Estimate> expenses = earlier.parameter(name, "expense_ratio");
    double kept = 1 - expenses.map(Estimate::value).orElse(0.0);
    if (expenses.isPresent()) {
      figure.accept("gross_premium", method -> method.fairValue() / kept);
    }
    TopDown.Rule rule = valuation.basis().topDown().orElse(null);
    Basis.QuotedPrice quoted = valuation.basis().prices().get(name);
    if (rule != null) {
      figure.accept("lifetime_capital", method -> method.lifetimeCapital(rule));
      figure.accept("top_down_roe", method -> method.returnOnEquity(method.fairValue(), rule));
      if (quoted != null) {
        figure.accept("quoted_roe", method -> method.returnOnEquity(kept * quoted.amount(), rule));
      }
    }
  }

  private void add(String unit, String method, Estimate fair, OptionalDouble lambda) {
    values.put(List.of(unit, method), fair);
    found.add(FairValue.TABLE, valuation.units().row(unit, method, fair, null, null, lambda));
  }
}
