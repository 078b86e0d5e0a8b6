package dev.riskload.output.store;

import dev.riskload.distribution.Estimate;
import dev.riskload.output.Column;
import dev.riskload.output.RunTable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A row as it was stored. A value is a {@code String}, {@code Double}, {@code Long}, {@code
 * Boolean}, {@code LocalDate} or {@code Instant}. It is absent if it is null, or if the release
 * that wrote the row had no such column.
 */
public final class StoredRow {

  private final Map<String, Integer> positions;
  private final @Nullable Object[] values;

  StoredRow(Map<String, Integer> positions, @Nullable Object[] values) {
    this.positions = positions;
    this.values = values;
  }

  /** A row of a run, as it would be read back. */
  static <R> StoredRow of(Map<String, Integer> positions, List<Column<R>> columns, R row) {
    @Nullable Object[] values = new Object[columns.size()];
    for (int i = 0; i < values.length; i++) {
      Object value = columns.get(i).value().apply(row);
      values[i] = value instanceof Integer whole ? Long.valueOf(whole) : value;
    }
    return new StoredRow(positions, values);
  }

  public Optional<Object> value(String column) {
    Integer position = positions.get(column);
    return position == null ? Optional.empty() : Optional.ofNullable(values[position]);
  }

  public Optional<String> text(String column) {
    return value(column).map(Object::toString);
  }

  public OptionalDouble number(String column) {
    return value(column).orElse(null) instanceof Number number
        ? OptionalDouble.of(number.doubleValue())
        : OptionalDouble.empty();
  }

  public Estimate estimate(Column<?> column, int replicates) {
    return Estimate.of(figure(column), error(column), replicates);
  }

  /** NaN if it is undefined. */
  double figure(Column<?> column) {
    return number(column.name()).orElse(Double.NaN);
  }

  double error(Column<?> column) {
    return column.error() == null ? 0 : number(column.error()).orElse(0);
  }

  public String runId() {
    return text(RunTable.RUN_ID).orElse("");
  }
}
