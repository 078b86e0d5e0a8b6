package dev.riskload.study.runoff;

import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.distribution.Estimate;
import dev.riskload.output.Column;
import dev.riskload.output.ResultTable;
import org.jspecify.annotations.Nullable;

/**
 * One future year of a unit's run-off.
 *
 * @param year counted from 1
 * @param unpaid expected, undiscounted, at the start of the year
 */
public record RunoffYear(
    String unit,
    int year,
    double payment,
    double unpaid,
    @Nullable Estimate capital,
    String capitalMethod) {
  public static final ResultTable<RunoffYear> TABLE =
      new ResultTable<RunoffYear>("runoff")
          .text("unit", RunoffYear::unit)
          .label("year", Column.Type.INT, RunoffYear::year)
          .number("payment", RunoffYear::payment)
          .number("unpaid", RunoffYear::unpaid)
          .estimate("capital", RunoffYear::capital)
          .text("capital_method", RunoffYear::capitalMethod);

  /** What a position in the unit adds to the total's year. */
  RunoffYear inTotal(Position position) {
    double factor = position.coefficient();
    Estimate held = capital == null ? null : capital.times(position.size());
    return new RunoffYear(Book.TOTAL, year, factor * payment, factor * unpaid, held, capitalMethod);
  }

  RunoffYear plus(RunoffYear other) {
    Estimate held = capital == null || other.capital == null ? null : capital.plus(other.capital);
    return new RunoffYear(
        unit, year, payment + other.payment, unpaid + other.unpaid, held, capitalMethod);
  }
}
