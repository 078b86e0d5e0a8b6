package dev.riskload.study.change;

import dev.riskload.book.Book;
import dev.riskload.distribution.Estimate;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.KeyFigures;
import dev.riskload.valuation.Results;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a job's valuation at one date, as they were stored.
 *
 * @param units by name, valued by the transform; {@code total} is among them if the job had one
 * @param assets of the total
 */
public record PastValuation(
    LocalDate date, Map<String, KeyFigures> units, @Nullable Estimate assets) {
  static PastValuation of(LocalDate date, Results results) {
    Map<String, KeyFigures> units = new LinkedHashMap<>();
    for (FairValue row : results.transforms()) {
      Estimate capital =
          row.unit().equals(Book.TOTAL)
              ? results.measure(Book.TOTAL, "capital").orElse(null)
              : null;
      units.put(row.unit(), new KeyFigures(row.bestEstimate(), row.fairValue(), capital));
    }
    return new PastValuation(date, units, results.measure(Book.TOTAL, "assets").orElse(null));
  }

  @Nullable Estimate bestEstimate(String unit) {
    return units.containsKey(unit) ? units.get(unit).bestEstimate() : null;
  }

  @Nullable Estimate fairValue(String unit) {
    return units.containsKey(unit) ? units.get(unit).fairValue() : null;
  }

  @Nullable Estimate capital() {
    return units.containsKey(Book.TOTAL) ? units.get(Book.TOTAL).capital() : null;
  }
}
