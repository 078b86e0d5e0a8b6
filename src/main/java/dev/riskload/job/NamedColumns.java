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

  private List<String> namesFor(String role) {
    return section
        .find(role)
        .map(given -> List.of(given.text()))
        .orElseGet(() -> Objects.requireNonNull(usual.get(role)));
  }
}
