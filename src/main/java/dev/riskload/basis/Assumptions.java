package dev.riskload.basis;

import dev.riskload.job.Notes;
import dev.riskload.job.Specification;
import dev.riskload.model.Copula;
import dev.riskload.model.Correlation;
import dev.riskload.model.Risk;
import dev.riskload.pricing.DiscountCurve;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a job assumes, with its data read and fitted. A stress or a stage of an analysis of change
 * is a function from these to others. Nothing here opens a file.
 *
 * @param terms the job, for what is written on the risks: contracts, pricings and the portfolio
 * @param entries the entry of {@code risks} that each risk comes from
 * @param copula null for the Gaussian one
 * @param quotes what was fitted to the quotes of each pricing that has any, by the pricing's path
 */
public record Assumptions(
    Specification terms,
    DiscountCurve curve,
    List<Risk> risks,
    Map<String, String> entries,
    Correlation correlation,
    @Nullable Copula copula,
    Map<String, QuotesReader.Fitted> quotes) {
  public Assumptions withCurve(DiscountCurve other) {
    List<Risk> discounted = risks.stream().map(risk -> risk.discountedBy(other)).toList();
    return new Assumptions(terms, other, discounted, entries, correlation, copula, quotes);
  }

  /** {@code others} must have the same names. */
  public Assumptions withRisks(List<Risk> others) {
    return new Assumptions(terms, curve, others, entries, correlation, copula, quotes);
  }

  public Assumptions withCorrelation(Correlation other) {
    return new Assumptions(terms, curve, risks, entries, other, copula, quotes);
  }

  Assumptions settled(Specification resolved, Map<String, QuotesReader.Fitted> fitted) {
    return new Assumptions(resolved, curve, risks, entries, correlation, copula, fitted);
  }

  /** Contracts and implied prices of risk follow the risks and the curve, so are drawn up anew. */
  public Basis basis() {
    var notes = new Notes();
    return Basis.of(
        this, terms.open(notes), notes, p -> Objects.requireNonNull(quotes.get(p.path())));
  }
}
