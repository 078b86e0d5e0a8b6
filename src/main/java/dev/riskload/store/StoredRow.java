package dev.riskload.store;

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
  static final String RUN_ID = "run_id";

  private final Map<String, Integer> positions;
  private final @Nullable Object[] values;

  StoredRow(Map<String, Integer> positions, @Nullable Object[] values) {
    this.positions = positions;
    this.values = values;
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

  public String runId() {
    return text(RUN_ID).orElse("");
  }
}
