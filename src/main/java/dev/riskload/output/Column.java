package dev.riskload.output;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A column of a result table.
 *
 * @param value gives null where the figure is undefined
 * @param error the column that holds its standard error, if one does
 */
public record Column<R>(
    String name,
    Type type,
    Role role,
    Function<R, @Nullable Object> value,
    @Nullable String error) {
  /** How it is stored. */
  public enum Type {
    TEXT,
    DOUBLE,
    INT,
    LONG,
    TIMESTAMP
  }

  /** What it is to its row, which decides how it is shown and how it is verified. */
  public enum Role {
    /** Says which row this is. */
    LABEL,
    /** Where a rising curve is read. Another simulation reads it at other points. */
    POINT,
    AMOUNT,
    /** An amount that is shown as a percentage. */
    SHARE,
    /** May follow from its row's simulated figures, with no error to show for it. */
    DERIVED,
    ERROR,
    /** Words about the row, which are no result, and are not verified. */
    REMARK
  }
}
