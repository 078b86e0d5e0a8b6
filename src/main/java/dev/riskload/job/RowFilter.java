package dev.riskload.job;

import dev.riskload.input.Cells;
import dev.riskload.input.Meaning;
import dev.riskload.input.Table;
import dev.riskload.input.Totals;
import dev.riskload.input.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Applies a section's {@code where}: each column named must hold one of the values given. */
final class RowFilter {
  static final Key<Boolean> MATCH_CASE = Key.flag("match_case");

  private RowFilter() {}

  static void apply(Ledger ledger) {
    Table table = ledger.table();
    boolean exact = ledger.section().find(MATCH_CASE).orElse(false);
    UnaryOperator<String> key = exact ? Cells::canonical : Cells::folded;
    boolean narrowed = false;
    for (var condition : ledger.section().entriesOf(Tables.WHERE).entrySet()) {
      int column = table.column(condition.getKey());
      List<String> present =
          ledger.rows().stream()
              .map(row -> Cells.canonical(row.text(column)))
              .distinct()
              .sorted()
              .toList();
      Set<String> written = new HashSet<>();
      condition.getValue().oneOrMore().forEach(value -> written.add(Cells.canonical(value.text())));
      Map<String, List<String>> spellings = present.stream().collect(Collectors.groupingBy(key));
      Set<String> wanted = new HashSet<>();
      for (Setting value : condition.getValue().oneOrMore()) {
        List<String> found = spellings.getOrDefault(key.apply(value.text()), List.of());
        if (found.isEmpty() && !present.isEmpty()) {
          throw value.error(
              "is %s, which no %srow of %s has. %s",
              Words.quote(value.text()),
              narrowed ? "remaining " : "",
              table.header().place().source(),
              Words.suggest(value.text(), present.stream().map(Words::printable).toList()));
        }
        if (found.size() > 1 && !written.containsAll(found)) {
          ledger.warn(
              table.header().place(),
              "column %s has %s, which differ only in case or spacing. All are selected; list them in `where` to confirm it, or add `match_case: true`.",
              Words.quote(condition.getKey()),
              found.stream().map(Words::quote).toList());
        }
        wanted.addAll(found);
      }
      List<Table.Row> others =
          ledger.leaveOut(
              Outcome.NOT_SELECTED, row -> !wanted.contains(Cells.canonical(row.text(column))));
      warnOfBlanks(ledger, others, column);
      narrowed |= !others.isEmpty();
    }
  }

  /** Whether {@code where} selects a row by the very label that makes it a total. */
  static Predicate<Table.Row> asksForTotal(Ledger ledger) {
    Predicate<Table.Row> asked = row -> false;
    for (var condition : ledger.section().entriesOf(Tables.WHERE).entrySet()) {
      int column = ledger.table().column(condition.getKey());
      for (Setting value : condition.getValue().oneOrMore()) {
        if (Totals.mayBeTotal(value.text()) || Meaning.words(value.text()).contains("total")) {
          asked = asked.or(row -> Table.sameName(row.text(column), value.text()));
        }
      }
    }
    return asked;
  }

  /** A pivot table or a merged cell has its label in the first row of a group alone. */
  private static void warnOfBlanks(Ledger ledger, List<Table.Row> others, int column) {
    List<Table.Row> blank =
        others.stream()
            .filter(row -> row.text(column).isEmpty() && ledger.amount(row) != 0)
            .toList();
    if (!blank.isEmpty()) {
      ledger.warn(
          blank.get(0).place(),
          "column %s is blank in %s from here, which `where` leaves out. If they belong with the row above, add `fill_down: %s`.",
          Words.quote(ledger.table().name(column)),
          Words.count(blank.size(), "row"),
          Words.printable(ledger.table().name(column)));
    }
  }
}
