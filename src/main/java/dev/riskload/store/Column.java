package dev.riskload.store;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A column of a result table. {@code value} gives null where the figure is undefined. */
record Column<R>(String name, Type type, Function<R, @Nullable Object> value) {
  enum Type {
    TEXT,
    DOUBLE,
    INT,
    LONG,
    TIMESTAMP
  }
}
