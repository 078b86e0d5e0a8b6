package dev.riskload.model;

import dev.riskload.input.Words;
import dev.riskload.job.Setting;
import dev.riskload.pricing.DiscountCurve;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;

/**
 * A job's currencies, each with its closing rate and its curve, and the one that each unit is in.
 *
 * @param reporting that of the total; empty if the job names none
 * @param markets by currency, the reporting one first
 * @param foreign by unit, for those in another currency than the total's
 */
public record Currencies(
    String reporting, Map<String, Market> markets, Map<String, String> foreign) {
  /**
   * One currency's rates.
   *
   * @param rate what 1 of the currency is worth in the reporting one
   * @param annual whether its interest rates are quoted with annual compounding
   */
  public record Market(double rate, DiscountCurve curve, boolean annual) {
    public Market at(double other) {
      return new Market(other, curve, annual);
    }

    public Market on(DiscountCurve other) {
      return new Market(rate, other, annual);
    }
  }

  public String of(String unit) {
    return foreign.getOrDefault(unit, reporting);
  }

  public double rateOf(String unit) {
    return market(of(unit)).rate;
  }

  public DiscountCurve curveOf(String unit) {
    return market(of(unit)).curve;
  }

  /** That of the reporting currency. */
  public DiscountCurve curve() {
    return market(reporting).curve;
  }

  public Market market(String currency) {
    return Objects.requireNonNull(markets.get(currency), currency);
  }

  /** Returns a currency that a setting gives, if the job has it. */
  public String require(String currency, Setting blamed, String verb) {
    if (!markets.containsKey(currency)) {
      throw blamed.error(
          "%s %s, which is not a known currency. %s",
          verb,
          Words.quote(currency),
          reporting.isEmpty()
              ? "Give the job a `currency` for its results, and any others under `currencies`."
              : "Add it under `currencies`, with its `rate` and `discount`. "
                  + Words.suggest(currency, markets.keySet()));
    }
    return currency;
  }

  public Currencies changed(BiFunction<String, Market, Market> change) {
    Map<String, Market> others = new LinkedHashMap<>(markets);
    others.replaceAll(change);
    return new Currencies(reporting, Collections.unmodifiableMap(others), foreign);
  }

  public Currencies with(Map<String, String> byUnit) {
    Map<String, String> all = new HashMap<>(foreign);
    all.putAll(byUnit);
    all.values().removeIf(reporting::equals);
    return new Currencies(reporting, markets, Map.copyOf(all));
  }
}
