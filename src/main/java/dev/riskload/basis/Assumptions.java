package dev.riskload.basis;

import dev.riskload.job.Notes;
import dev.riskload.job.Specification;
import dev.riskload.model.Currencies;
import dev.riskload.model.Risk;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;

/**
 * What a job assumes, with its data read and fitted. A stress or a stage of an analysis of change
 * is a function from these to others. Nothing here opens a file.
 *
 * @param terms the job, for what is written on the risks: contracts, pricings and the portfolio
 * @param entries the entry of {@code risks} that each risk comes from
 * @param quotes what was fitted to the quotes of each pricing that has any, by the pricing's path
 */
public record Assumptions(
    Specification terms,
    Currencies currencies,
    List<Risk> risks,
    Map<String, String> entries,
    Tags tags,
    StatedDependence dependence,
    Map<String, QuotesReader.Fitted> quotes) {
  /** Each risk is discounted anew, on the curve of its own currency. */
  public Assumptions withMarkets(BiFunction<String, Currencies.Market, Currencies.Market> change) {
    Currencies others = currencies.changed(change);
    List<Risk> discounted =
        risks.stream().map(risk -> risk.discountedBy(others.curveOf(risk.name()))).toList();
    return new Assumptions(terms, others, discounted, entries, tags, dependence, quotes);
  }

  /** {@code others} must have the same names. */
  public Assumptions withRisks(List<Risk> others) {
    return new Assumptions(terms, currencies, others, entries, tags, dependence, quotes);
  }

  public Assumptions withDependence(StatedDependence other) {
    return new Assumptions(terms, currencies, risks, entries, tags, other, quotes);
  }

  Assumptions settled(Specification resolved, Map<String, QuotesReader.Fitted> fitted) {
    return new Assumptions(resolved, currencies, risks, entries, tags, dependence, fitted);
  }

  /** By each name that stands for risks: a risk's own, or that of an entry that made several. */
  public Map<String, List<Risk>> risksByName() {
    Map<String, List<Risk>> named = new LinkedHashMap<>();
    risks.forEach(
        risk ->
            named
                .computeIfAbsent(
                    entries.getOrDefault(risk.name(), risk.name()), unused -> new ArrayList<>())
                .add(risk));
    risks.forEach(risk -> named.put(risk.name(), List.of(risk)));
    return named;
  }

  /**
   * Contracts and implied prices of risk follow the risks and the curves, so are drawn up anew. A
   * correlation that is now out of reach is taken as far as it goes.
   */
  public Basis basis(Notes notes) {
    return Basis.of(
        withDependence(dependence.repaired()),
        terms.open(new Notes()),
        notes,
        p -> Objects.requireNonNull(quotes.get(p.path())));
  }
}
