package dev.riskload.valuation.capital;

import dev.riskload.basis.Basis;
import dev.riskload.book.Book;
import dev.riskload.distribution.Estimate;
import dev.riskload.job.Keys;
import dev.riskload.output.ResultTable;
import dev.riskload.output.report.AmountFormat;
import dev.riskload.output.report.Groups;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.valuation.Findings;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Study;
import dev.riskload.valuation.Valuation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The assets behind the total, and the members' parts of its value and capital. */
public record Capital(Basis basis) implements Study {
  public static final Kind KIND = new Kind(Keys.of(), loaded -> new Capital(loaded.basis()));

  @Override
  public List<ResultTable<?>> tables() {
    return List.of(Allocation.TABLE);
  }

  @Override
  public void value(Valuation valuation, Results earlier, Findings found) {
    if (!basis.book().positions().isEmpty()) {
      new CapitalAllocation(valuation, earlier, found).allocate();
    }
  }

  @Override
  public String summary(Results results) {
    Map<String, String> measures = new LinkedHashMap<>();
    measures.put("assets", "assets, " + basis.assetRule().description());
    measures.put("default_value", "value of default");
    measures.put("capital", "capital (assets - fair value + default)");
    measures.put("capital_diversification", "diversification benefit in capital");
    measures.put("fair_value_diversification", "diversification benefit in fair value");
    List<Allocation> coTvar = Allocation.by(Allocation.CO_TVAR, results);
    if (coTvar.isEmpty()) {
      return "";
    }
    AmountFormat format = results.format();
    Function<Allocation, @Nullable Estimate> tailCapital =
        row -> Groups.find(coTvar, other -> other.unit().equals(row.unit()), Allocation::capital);
    return new TableLayout<>(
                List.copyOf(measures.keySet()), "", key -> measures.getOrDefault(key, ""))
            .amountAndError("amount", key -> results.measure(Book.TOTAL, key).orElse(null))
            .terminal("The total's capital", format)
        + TableLayout.forTerminal(Allocation.TABLE, Allocation.by(Allocation.NATURAL, results))
            .show("unit")
            .showWithError("fair_value")
            .show("default_value", "default")
            .showWithError("capital")
            .show("roe", "return")
            .amountAndError("co-TVaR capital", tailCapital)
            .terminal(
                "Natural allocation (assets held are negative; the return is over the whole run-off)",
                format);
  }

  @Override
  public List<Section> sections(Results results) {
    return List.of(
        AllocationSections.byMethod(results), AllocationSections.diversification(results));
  }
}
