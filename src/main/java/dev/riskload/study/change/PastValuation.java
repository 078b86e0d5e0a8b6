package dev.riskload.study.change;

import dev.riskload.book.Book;
import dev.riskload.distribution.Estimate;
import dev.riskload.output.report.Amount;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.KeyFigures;
import dev.riskload.valuation.Results;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a job's valuation at one date, as they were stored.
 *
 * @param units by name, valued by the transform; {@code total} is among them if the job had one
 * @param assets of the total
 * @param capital of the total
 */
public record PastValuation(
    LocalDate date, Map<String, Value> units, @Nullable Amount assets, @Nullable Amount capital) {
  /** One unit's row of the {@code fair_value} table. */
  public record Value(Amount bestEstimate, Amount fairValue) {}

  public static PastValuation of(
      LocalDate date, Map<String, KeyFigures> figures, Optional<Estimate> assets) {
    Map<String, Value> units = new LinkedHashMap<>();
    figures.forEach(
        (unit, own) ->
            units.put(unit, new Value(Amount.of(own.bestEstimate()), Amount.of(own.fairValue()))));
    return new PastValuation(
        date,
        units,
        assets.map(Amount::of).orElse(null),
        Optional.ofNullable(figures.get(Book.TOTAL))
            .map(KeyFigures::capital)
            .map(Amount::of)
            .orElse(null));
  }

  static PastValuation of(LocalDate date, Results results) {
    Map<String, Value> units = new LinkedHashMap<>();
    for (FairValue row : results.transforms()) {
      units.put(row.unit(), new Value(Amount.of(row.bestEstimate()), Amount.of(row.fairValue())));
    }
    return new PastValuation(
        date,
        units,
        results.measure(Book.TOTAL, "assets").map(Amount::of).orElse(null),
        results.measure(Book.TOTAL, "capital").map(Amount::of).orElse(null));
  }

  @Nullable Amount bestEstimate(String unit) {
    Value value = units.get(unit);
    return value == null ? null : value.bestEstimate();
  }

  @Nullable Amount fairValue(String unit) {
    Value value = units.get(unit);
    return value == null ? null : value.fairValue();
  }
}
