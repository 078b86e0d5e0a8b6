package dev.riskload.risk.reserve;

import dev.riskload.input.Table;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One amount of a triangle's table, under its labels.
 *
 * @param amount NaN if it is not a number
 */
record Cell(Table.Row row, int column, Label origin, Label development, double amount) {
  String text() {
    return row.text(column);
  }

  Cell withOrigin(Label other) {
    return new Cell(row, column, other, development, amount);
  }

  boolean isNumber() {
    return !Double.isNaN(amount);
  }

  /** Whether it is a number other than 0. */
  boolean isReal() {
    return Math.abs(amount) > 0;
  }

  /** Whether its labels are of the same kinds as another's. */
  boolean isLike(Cell other) {
    boolean counted = origin.kind() == Label.Kind.COUNT;
    return origin.kind() == other.origin.kind()
        && (counted || origin.months() == other.origin.months())
        && (development.kind() == Label.Kind.COUNT)
            == (other.development.kind() == Label.Kind.COUNT);
  }

  /** Whether some cells are developed by the days of single payments. */
  static boolean arePayments(List<Cell> cells) {
    return Developments.arePayments(
        cells.stream().map(Cell::development).collect(Collectors.toSet()));
  }
}
