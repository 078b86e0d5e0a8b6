package dev.riskload.risk.reserve;

import dev.riskload.input.Table;

/**
 * One amount of a triangle's table, under its labels.
 *
 * @param amount NaN if it is not a number
 */
record Cell(Table.Row row, int column, Label origin, Label development, double amount) {
  String text() {
    return row.text(column);
  }

  boolean isNumber() {
    return !Double.isNaN(amount);
  }

  /** Whether it is a number other than 0. */
  boolean isReal() {
    return Math.abs(amount) > 0;
  }

  /** The same for two cells whose labels are of the same kinds. */
  int kinds() {
    int length = origin.kind() == Label.Kind.COUNT ? 0 : origin.months();
    return 2 * (13 * origin.kind().ordinal() + length)
        + (development.kind() == Label.Kind.COUNT ? 1 : 0);
  }
}
