package dev.riskload.study.change;

import dev.riskload.basis.Assumptions;
import dev.riskload.basis.Basis;
import dev.riskload.valuation.KeyFigures;
import java.time.LocalDate;
import java.util.Map;

/** A stored valuation: its assumptions loaded again, and the figures that it published, by unit. */
public record EarlierValuation(
    String runId, Assumptions assumptions, Basis basis, Map<String, KeyFigures> published) {
  LocalDate date() {
    return assumptions.terms().valuationDate();
  }
}
