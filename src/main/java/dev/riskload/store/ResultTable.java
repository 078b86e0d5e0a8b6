package dev.riskload.store;

import dev.riskload.distribution.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A named table under construction: its rows, and how each column is read from a row. */
final class ResultTable<R> {
  private final String name;
  private final List<R> rows;
  private final List<Column<R>> columns = new ArrayList<>();

  ResultTable(String name, String runId, List<R> rows) {
    this.name = name;
    this.rows = rows;
    text("run_id", row -> runId);
  }

  String name() {
    return name;
  }

  List<R> rows() {
    return rows;
  }

  List<Column<R>> columns() {
    return columns;
  }

  ResultTable<R> column(String column, Column.Type type, Function<R, @Nullable Object> value) {
    columns.add(new Column<>(column, type, value));
    return this;
  }

  ResultTable<R> text(String column, Function<R, @Nullable String> value) {
    return column(column, Column.Type.TEXT, value::apply);
  }

  /** Anything that is not finite is stored as null, and -0.0 as 0.0. */
  ResultTable<R> number(String column, ToDoubleFunction<R> value) {
    return column(
        column,
        Column.Type.DOUBLE,
        row -> {
          double number = value.applyAsDouble(row);
          return Double.isFinite(number) ? number + 0.0 : null;
        });
  }

  ResultTable<R> optional(String column, Function<R, OptionalDouble> value) {
    return number(column, row -> value.apply(row).orElse(Double.NaN));
  }

  /** Two columns: the figure, and its error as {@code <column>_std_error}. */
  ResultTable<R> estimate(String column, Function<R, @Nullable Estimate> value) {
    return estimate(column, column + "_std_error", value);
  }

  ResultTable<R> estimate(
      String column, String errorColumn, Function<R, @Nullable Estimate> value) {
    number(
        column,
        row -> Optional.ofNullable(value.apply(row)).map(Estimate::value).orElse(Double.NaN));
    return number(
        errorColumn,
        row ->
            Optional.ofNullable(value.apply(row))
                .filter(figure -> Double.isFinite(figure.value()))
                .map(Estimate::standardError)
                .orElse(Double.NaN));
  }
}
