package dev.riskload.output;

import java.io.Serializable;
import java.util.function.Consumer;

/** A table that is too large for the driver, whose parts can each be made anywhere, and again. */
public interface PartedTable<R> extends Serializable {
  ResultTable<R> table();

  int parts();

  void rows(int part, Consumer<R> sink);

  /** For a progress message. */
  String description();
}
