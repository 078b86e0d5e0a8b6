package dev.riskload.job;

import dev.riskload.input.Numbers;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;

/** A table whose columns have roles. A role's key names its column, or else a usual name does. */
final class NamedColumns {
  private static final String NONE = "none";

  private final Setting section;
  private final Map<String, List<String>> usual;
  private final Table table;

  NamedColumns(Setting section, Map<String, List<String>> usual, Reading reading) {
    this.section = section;
    this.usual = usual;
    table =
        reading.table(
            section,
            usual.keySet().stream().sorted().flatMap(role -> namesFor(role).stream()).toList());
  }

  Table table() {
    return table;
  }

  /** The choice is recorded in the resolved job. {@code none} does without the column. */
  OptionalInt find(String role) {
    if (!section.has(role)) {
      List<String> present =
          namesFor(role).stream().filter(name -> table.find(name).isPresent()).toList();
      if (present.size() > 1) {
        throw section.error(
            "could take its `"
                + role
                + "` from any of: "
                + Words.list(present)
                + ". Name one with that key.");
      }
      section.getOrDefault(role, present.isEmpty() ? NONE : present.get(0));
    }
    return section.get(role).is(NONE)
        ? OptionalInt.empty()
        : OptionalInt.of(table.column(section.get(role).text()));
  }

  int require(String role) {
    return find(role)
        .orElseThrow(
            () ->
                section.error(
                    "has no column for `"
                        + role
                        + "`. Name one with that key; the file has: "
                        + Words.list(table.header().cells().stream().map(Words::printable).toList())
                        + "."));
  }

  /** A reader of numbers that must not be negative. */
  ToDoubleFunction<Table.Row> amounts(String role) {
    int column = require(role);
    Numbers numbers = table.numbers(column);
    return row -> {
      if (role.equals("rate") && row.text(column).equalsIgnoreCase("nan")) {
        throw row.place()
            .error(
                "the rate is nan. If each event occurs once in so many years, give that number as `years`.");
      }
      double value = numbers.read(row, column);
      if (value < 0 || value > 1e100) {
        throw row.place()
            .error(
                "column "
                    + Words.quote(table.header().text(column))
                    + " has "
                    + Words.number(value)
                    + ", which is out of range. It must be 0 or more.");
      }
      return value;
    };
  }

  ToDoubleFunction<Table.Row> amountsOr(String role, double fallback) {
    return find(role).isPresent() ? amounts(role) : row -> fallback;
  }

  /** The columns that no role has taken. */
  List<String> unused() {
    List<String> taken =
        usual.keySet().stream()
            .flatMap(role -> section.find(role).stream())
            .map(Setting::text)
            .toList();
    return table.header().cells().stream()
        .filter(
            cell -> !cell.isEmpty() && taken.stream().noneMatch(name -> Table.sameName(name, cell)))
        .map(Words::printable)
        .toList();
  }

  /** What identifies a row's event: its id, or with no such column the row itself. */
  static String eventKey(String risk, Table.Row row, OptionalInt idColumn) {
    if (idColumn.isEmpty()) {
      return risk + "\n" + row.place();
    }
    if (row.text(idColumn.getAsInt()).isEmpty()) {
      throw row.place().error("the event's id is blank. Fill it in, or set `event: none`.");
    }
    return RowFilter.canonical(row.text(idColumn.getAsInt()));
  }

  void warnIfNoIds(String risk, List<String> catalogue, Reading reading) {
    if (catalogue.size() > 1 && find("event").isEmpty()) {
      reading.warn(
          risk
              + ": no column was taken for `event`, so it shares no event with the other tables. Name one, or give it a `catalogue` of its own.");
    }
  }

  private List<String> namesFor(String role) {
    return section
        .find(role)
        .map(given -> List.of(given.text()))
        .orElseGet(() -> Objects.requireNonNull(usual.get(role)));
  }
}
