package dev.riskload.study.solvency;

import dev.riskload.book.Book;
import dev.riskload.model.Risk;
import dev.riskload.pricing.Side;
import java.util.Set;
import java.util.stream.Collectors;

/** The headings under which a one-year result is reported. */
public enum RiskKind {
  RESERVE,
  PREMIUM,
  CATASTROPHE,
  MARKET,
  /** Of a contract on risks of more than one kind. */
  SEVERAL,
  /** Of an amount that is certain. */
  NONE;

  static RiskKind of(String unit, Book book, Set<String> catastrophes) {
    Set<RiskKind> kinds =
        book.risksBehind(unit).stream()
            .filter(risk -> !risk.isCertain())
            .map(risk -> of(risk, catastrophes))
            .collect(Collectors.toSet());
    return kinds.size() > 1 ? SEVERAL : kinds.stream().findFirst().orElse(NONE);
  }

  private static RiskKind of(Risk risk, Set<String> catastrophes) {
    if (risk.runoff().isPresent()) {
      return RESERVE;
    }
    if (risk.side() == Side.ASSET || risk.security().isPresent()) {
      return MARKET;
    }
    return catastrophes.contains(risk.name()) ? CATASTROPHE : PREMIUM;
  }
}
