package dev.riskload.study.inputs;

import dev.riskload.job.Account;
import dev.riskload.output.Column;
import dev.riskload.output.ResultTable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What became of some rows of a table that a job read. {@code note} says how it was understood. */
public record InputRow(String source, Account.Entry entry, @Nullable String note) {
  public static final ResultTable<InputRow> TABLE =
      new ResultTable<InputRow>("inputs")
          .in(ResultTable.Money.NONE)
          .text("unit", row -> row.entry.unit())
          .text("source", InputRow::source)
          .text("outcome", row -> row.entry.outcome().words())
          .with(fact("rows", Column.Type.LONG, row -> row.entry.rows()))
          .with(fact("cells", Column.Type.LONG, row -> row.entry.cells()))
          .number("amount", row -> row.entry.amount())
          .with(
              fact(
                  "first_line",
                  Column.Type.LONG,
                  row -> row.entry.firstLine() > 0 ? row.entry.firstLine() : null))
          .with(new Column<>("note", Column.Type.TEXT, Column.Role.REMARK, InputRow::note, null));

  /** One that does not name its row. */
  private static Column<InputRow> fact(
      String name, Column.Type type, Function<InputRow, @Nullable Object> value) {
    return new Column<>(name, type, Column.Role.DERIVED, value, null);
  }
}
