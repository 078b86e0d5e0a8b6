package dev.riskload.valuation.capital;

import dev.riskload.basis.Basis;
import dev.riskload.book.Book;
import dev.riskload.book.View;
import dev.riskload.job.Keys;
import dev.riskload.output.ResultTable;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.valuation.Findings;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Study;
import dev.riskload.valuation.Valuation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The assets behind the total, and the members' parts of its value and capital. */
public record Capital(Basis basis) implements Study {
  public static final Kind KIND = new Kind(Keys.of(), loaded -> new Capital(loaded.basis()));

  @Override
  public List<ResultTable<?>> tables() {
    return List.of(Allocation.TABLE);
  }

  @Override
  public List<View> views() {
    return Diversification.views(basis.book());
  }

  @Override
  public void value(Valuation valuation, Results earlier, Findings found) {
    if (!basis.book().positions().isEmpty()) {
      new CapitalAllocation(valuation, earlier, found).allocate();
      new Diversification(valuation, earlier).addTo(found);
    }
  }

  @Override
  public String summary(Results results) {
    Map<String, String> measures = new LinkedHashMap<>();
    measures.put(
        "assets",
        "assets required"
            + (basis.book().holdsAssets() ? " besides those held, " : ", ")
            + basis.assetRule().description());
    measures.put("default_value", "value of default");
    measures.put("capital", "capital required (assets - fair value + default)");
    measures.put("assets_risk_transfer", "risk transfer in assets");
    measures.put("capital_risk_transfer", "risk transfer in capital (less the value ceded)");
    measures.put("capital_diversification", "diversification benefit in capital");
    measures.put("fair_value_risk_transfer", "risk transfer in fair value (the load ceded)");
    measures.put("fair_value_diversification", "diversification benefit in fair value");
    measures.keySet().removeIf(key -> results.measure(Book.TOTAL, key).isEmpty());
    return new TableLayout<>(
                List.copyOf(measures.keySet()), "", key -> measures.getOrDefault(key, ""))
            .amountAndError("amount", key -> results.measure(Book.TOTAL, key).orElse(null))
            .terminal(
                "The total's capital, to ultimate (a requirement, not the capital held)",
                results.format())
        + AllocationSections.summary(results);
  }

  @Override
  public List<Section> sections(Results results) {
    return List.of(
        AllocationSections.byMethod(results), AllocationSections.diversification(results));
  }
}
