package dev.riskload.job;

import dev.riskload.input.Table;
import dev.riskload.input.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Applies a section's {@code where}: each column named must hold one of the values given. */
public final class RowFilter {
  private RowFilter() {}

  public static List<Table.Row> apply(Setting section, Table table) {
    List<Table.Row> rows = table.rows();
    for (var condition : section.entriesOf(Tables.WHERE).entrySet()) {
      int column = table.column(condition.getKey());
      Set<String> present = new TreeSet<>();
      rows.forEach(row -> present.add(canonical(row.text(column))));
      Set<String> wanted = new HashSet<>();
      for (Setting value : condition.getValue().oneOrMore()) {
        if (!present.contains(canonical(value.text()))) {
          List<String> choices = present.stream().map(Words::printable).toList();
          throw value.error(
              "is %s, which no %srow of %s has. %s",
              Words.quote(value.text()),
              rows.size() < table.rows().size() ? "remaining " : "",
              table.header().place().source(),
              Words.suggest(value.text(), choices));
        }
        wanted.add(canonical(value.text()));
      }
      rows = rows.stream().filter(row -> wanted.contains(canonical(row.text(column)))).toList();
    }
    return rows;
  }

  /** Some programs save the code 1767 as 1767.0. */
  public static String canonical(String text) {
    return text.endsWith(".0") && text.matches("\\d+\\.0")
        ? text.substring(0, text.length() - 2)
        : text;
  }
}
