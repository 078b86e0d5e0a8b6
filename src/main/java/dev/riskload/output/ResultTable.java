package dev.riskload.output;

import dev.riskload.distribution.Estimate;
import dev.riskload.output.Column.Role;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of a result table, from which Parquet, the terminal and the report all draw.
 * Tables are a public interface: a column may be added, but never removed, renamed or given another
 * type or meaning.
 */
public record ResultTable<R>(String name, List<Column<R>> columns, Money money) {
  /** Which currency the amounts of a row are in, if the row is of a unit. */
  public enum Money {
    OF_UNIT,
    OF_TOTAL,
    NONE
  }

  public ResultTable(String name) {
    this(name, List.of(), Money.OF_UNIT);
  }

  public ResultTable<R> in(Money other) {
    return new ResultTable<>(name, columns, other);
  }

  public Column<R> column(String wanted) {
    return columns.stream().filter(each -> each.name().equals(wanted)).findFirst().orElseThrow();
  }

  public ResultTable<R> text(String column, Function<R, @Nullable String> value) {
    return label(column, Column.Type.TEXT, value::apply);
  }

  public ResultTable<R> label(
      String column, Column.Type type, Function<R, @Nullable Object> value) {
    return with(new Column<>(column, type, Role.LABEL, value, null));
  }

  /** A figure that has no error of its own. */
  public ResultTable<R> number(String column, ToDoubleFunction<R> value) {
    return number(column, Role.AMOUNT, null, value);
  }

  /** Anything that is not finite is stored as null, and -0.0 as 0.0. */
  public ResultTable<R> number(
      String column, Role role, @Nullable String error, ToDoubleFunction<R> value) {
    Function<R, @Nullable Object> stored =
        row -> {
          double number = value.applyAsDouble(row);
          return Double.isFinite(number) ? number + 0.0 : null;
        };
    return with(new Column<>(column, Column.Type.DOUBLE, role, stored, error));
  }

  /** Two columns: the table's main figure, and its error as {@code std_error}. */
  public ResultTable<R> main(String column, Function<R, @Nullable Estimate> value) {
    return estimate(column, Role.AMOUNT, "std_error", value);
  }

  /** Two columns: the figure, and its error as {@code <column>_std_error}. */
  public ResultTable<R> estimate(String column, Function<R, @Nullable Estimate> value) {
    return estimate(column, Role.AMOUNT, column + "_std_error", value);
  }

  public ResultTable<R> share(String column, Function<R, @Nullable Estimate> value) {
    return estimate(column, Role.SHARE, column + "_std_error", value);
  }

  /** The column takes the place of any of its name. */
  public ResultTable<R> with(Column<R> column) {
    Stream<Column<R>> kept = columns.stream().filter(old -> !old.name().equals(column.name()));
    return new ResultTable<>(name, Stream.concat(kept, Stream.of(column)).toList(), money);
  }

  public ResultTable<R> estimate(
      String column, Role role, String error, Function<R, @Nullable Estimate> value) {
    return number(column, role, error, row -> part(value.apply(row), Estimate::value))
        .number(error, Role.ERROR, null, row -> part(value.apply(row), Estimate::standardError));
  }

  private static double part(@Nullable Estimate figure, ToDoubleFunction<Estimate> part) {
    return figure != null && Double.isFinite(figure.value())
        ? part.applyAsDouble(figure)
        : Double.NaN;
  }
}
