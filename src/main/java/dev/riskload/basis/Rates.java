package dev.riskload.basis;

import dev.riskload.input.InputException;
import dev.riskload.input.Meaning;
import dev.riskload.input.Numbers;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Setting;
import java.util.List;
import java.util.stream.IntStream;

/** Reads rates in the units that the job, the cell or the heading gives, or else the usual ones. */
final class Rates {
  static final Key<Boolean> DECIMAL = Key.either("units", "decimal", "percent");

  /** Figures that are all below this may be decimals, whatever their heading or their kind says. */
  static final double DECIMAL_OR_PERCENT = 0.2;

  private final Numbers numbers;
  private final double scale;
  private final boolean assumed;

  Rates(Setting section, Table table, List<Table.Row> rows, int[] columns, boolean usuallyPercent) {
    numbers = table.numbers(columns);
    double headed =
        table.scale(columns[0]) > 1
                || !Meaning.PERCENT.isIn(table.title().replaceAll("\\d\\h*%", ""))
            ? table.scale(columns[0])
            : 100;
    List<String> cells =
        rows.stream().flatMap(row -> IntStream.of(columns).mapToObj(row::text)).toList();
    boolean signed = cells.stream().anyMatch(cell -> cell.endsWith("%"));
    double largest =
        cells.stream()
            .mapToDouble(numbers::parse)
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElse(0);
    boolean percent = headed == 100 || (headed == 1 && usuallyPercent);
    if (!section.has(DECIMAL)
        && percent
        && !signed
        && largest > 0
        && largest < DECIMAL_OR_PERCENT
        && !(usuallyPercent && headed == 100)) {
      throw table
          .header()
          .error(
              "no rate is above %s, which may mean %1$s%% or %s%%. Add `units: percent` or `units: decimal` beside `file` in the job.",
              largest, 100 * largest);
    }
    assumed = !section.has(DECIMAL) && headed == 1 && !signed;
    scale =
        headed > 100 && !section.has(DECIMAL)
            ? headed
            : section.get(DECIMAL.orElse(percent ? "percent" : "decimal")) ? 1 : 100;
  }

  /** Whether nothing says what the units are. */
  boolean areAssumed() {
    return assumed;
  }

  double read(Table.Row row, int column) {
    boolean signed = row.text(column).endsWith("%");
    double rate = numbers.read(row, column) / (signed ? 1 : scale);
    if (rate <= -0.5 || rate > (scale > 1 || signed ? 2 : 0.5)) {
      InputException fault =
          row.error(
              "the rate %s would be %s%%. %s",
              Words.quote(row.text(column)),
              100 * rate,
              scale > 1 || signed
                  ? "Correct it."
                  : "If the file is in percent, add `units: percent` beside `file` in the job.");
      throw scale == 1 && Math.abs(rate) > 1 ? fault.suggesting(DECIMAL.name(), "percent") : fault;
    }
    return rate;
  }

  @Override
  public String toString() {
    return scale == 1
        ? "as decimals or with their signs"
        : scale == 100 ? "in percent" : "in basis points";
  }
}
