package dev.riskload.valuation.fairvalue;

import dev.riskload.basis.Basis;
import dev.riskload.basis.TopDown;
import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.distribution.Estimate;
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
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Wang's (2002) two formulas for a reserve, and their sums for a total made only of reserves. */
final class ClosedForms {
  private static final List<String> METHODS =
      List.of(FairValue.RISK_ADJUSTED_DISCOUNT, FairValue.TOP_DOWN);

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
    Book book = valuation.basis().book();
    book.risk(unit).flatMap(Risk::runoff).ifPresent(this::add);
    for (String method : unit.equals(Book.TOTAL) ? METHODS : List.<String>of()) {
      List<Estimate> parts =
          Position.byName(book.positions()).stream()
              .flatMap(
                  position ->
                      Stream.ofNullable(values.get(List.of(position.unit(), method)))
                          .map(value -> value.times(position.coefficient())))
              .toList();
      if (parts.size() == book.positions().size()) {
        add(
            unit,
            method,
            parts.stream().reduce(Estimate.ZERO, Estimate::plus),
            OptionalDouble.empty());
      }
    }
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
    Function<ToDoubleFunction<TopDown>, Estimate> topDown =
        formula -> perYear.map(lambda -> formula.applyAsDouble(new TopDown(reserve, lambda)));
    add(
        name,
        FairValue.RISK_ADJUSTED_DISCOUNT,
        perYear.map(reserve::riskAdjustedValue),
        price.lambda());
    add(name, FairValue.TOP_DOWN, topDown.apply(TopDown::fairValue), price.lambda());
    double rate = reserve.curve().rate(reserve.duration());
    found.parameter(name, "lambda_per_year", perYear);
    found.parameter(
        name,
        "risk_adjusted_rate",
        perYear.map(lambda -> rate - reserve.side().sign() * lambda * reserve.averageVolatility()));

    // Wang's steps 3 and 4: the expense load, and the return that a premium earns.
    Optional<Estimate> expenses = earlier.parameter(name, "expense_ratio");
    double kept = 1 - expenses.map(Estimate::value).orElse(0.0);
    if (expenses.isPresent()) {
      found.parameter(name, "gross_premium", topDown.apply(method -> method.fairValue() / kept));
    }
    TopDown.Rule rule = valuation.basis().topDown().orElse(null);
    Basis.QuotedPrice quoted = valuation.basis().prices().get(name);
    if (rule != null) {
      found.parameter(
          name, "lifetime_capital", topDown.apply(method -> method.lifetimeCapital(rule)));
      found.parameter(
          name,
          "top_down_roe",
          topDown.apply(method -> method.returnOnEquity(method.fairValue(), rule)));
      if (quoted != null) {
        found.parameter(
            name,
            "quoted_roe",
            topDown.apply(method -> method.returnOnEquity(kept * quoted.amount(), rule)));
      }
    }
  }

  private void add(String unit, String method, Estimate fair, OptionalDouble lambda) {
    values.put(List.of(unit, method), fair);
    found.add(FairValue.TABLE, valuation.units().row(unit, method, fair, null, null, lambda));
  }
}
