package dev.riskload.risk.reserve;

import dev.riskload.input.Cells;
import dev.riskload.input.Meaning;
import dev.riskload.input.Numbers;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Ledger;
import dev.riskload.job.Outcome;
import dev.riskload.job.Setting;
import dev.riskload.model.Indexed;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A figure for each origin, as a job gives it: one for all, a list, a section by origin, a column
 * of the triangle's table, or a table of its own.
 */
final class OriginValues {
  /** What the figures are. Amounts add up over the parts of an origin, and ratios do not. */
  enum Kind {
    PREMIUM("premium"),
    RATIO("loss ratio"),
    BOOKED("booked amount");

    final String noun;

    Kind(String noun) {
      this.noun = noun;
    }
  }

  /** A loss ratio above this is believed only with a percent sign. */
  static final double PLAUSIBLE_RATIO = 5;

  private final Setting given;
  private final Kind kind;
  private final String unit;
  private @Nullable OriginTable table;

  /** {@code unit} is the entry of the job, which may make several lines. */
  OriginValues(Setting given, Kind kind, String unit) {
    this.given = given;
    this.kind = kind;
    this.unit = unit;
  }

  static Key<Setting> key(String name) {
    Keys written =
        new Keys.Varying(
            section -> section.entries().keySet().stream().<Key<?>>map(Key::any).toList(),
            List.of());
    return Key.section(
        name,
        Keys.either(section -> isByOrigin(section) ? written : OriginTable.KEYS, OriginTable.KEYS));
  }

  double[] of(Line line) {
    Triangle triangle = line.triangle();
    if (given.isSection() && !isByOrigin(given)) {
      if (table == null) {
        table = new OriginTable(unit, given, kind, line);
      }
      return table.of(line);
    }
    if (!given.isSection() && !given.isList() && isColumn(line.lines().table().ledger().table())) {
      return fromColumn(line);
    }
    if (kind != Kind.RATIO && line.section().has(TriangleKeys.BY)) {
      throw given.error("would be the same for every line. With `by`, name a column or a table.");
    }
    if (given.isSection()) {
      List<OriginMatch.Entry> entries = new ArrayList<>();
      given
          .entries()
          .forEach(
              (label, value) ->
                  entries.add(new OriginMatch.Entry(label, value.place(), number(value))));
      return new OriginMatch(line, given, kind, line.dateStyle())
          .of(
              entries,
              (entry, outcome) -> {
                if (outcome != Outcome.LATER || !line.fitting().tables().job().looksBack()) {
                  throw given.error(
                      "has the origin %s, but the triangle's run from %s. Correct it, or remove it.",
                      Words.quote(entry.label()), triangle.span());
                }
              });
    }
    if (given.isList() ? given.items().size() != triangle.origins() : kind == Kind.BOOKED) {
      throw given.error(
          "has %s, but the triangle has %s, from %s. Give one for each, the oldest first.",
          Words.count(given.isList() ? given.items().size() : 1, "figure"),
          Words.count(triangle.origins(), "origin"),
          triangle.span());
    }
    return Indexed.array(
        triangle.origins(), origin -> number(given.isList() ? given.items().get(origin) : given));
  }

  /** Reads a column's cells, in which an accountant's dash is an amount of 0. */
  static ToDoubleFunction<Table.Row> reader(Table table, int column, Kind kind) {
    if (kind != Kind.RATIO) {
      Numbers numbers = table.numbers(column);
      return row -> Cells.isDash(row.text(column)) ? 0 : numbers.read(row, column);
    }
    ToDoubleFunction<Table.Row> fractions = table.fractions(column);
    return row -> {
      double ratio = fractions.applyAsDouble(row);
      if (ratio < 0 || (ratio > PLAUSIBLE_RATIO && !row.text(column).endsWith("%"))) {
        throw row.error(
            "the loss ratio %s means %s%%. Write it as 0.75 or 75%%, or put a percent sign in the heading.",
            Words.quote(row.text(column)), 100 * ratio);
      }
      return ratio;
    };
  }

  /** Names the column of booked amounts, and warns if it is only a part of them. */
  static void warnOfPart(Ledger ledger, int column, Setting given) {
    String name = ledger.table().name(column);
    ledger.remark("The booked amounts are column %s.", Words.quote(name));
    String words = Meaning.words(name);
    if (words.matches(".*\\b(ibnr|ibner|bulk|case|outstanding)\\b.*")
        && !words.matches(".*\\b(total|incl\\w*|plus|and)\\b.*")
        && !name.contains("+")) {
      ledger.warn(
          given.place(),
          "column %s sounds like a part of a reserve, but is taken as all of it. Give case reserves and IBNR together.",
          Words.quote(name));
    }
  }

  /** No key of a table has a digit, and every origin has. */
  private static boolean isByOrigin(Setting section) {
    return section.entries().keySet().stream().anyMatch(Cells::hasDigit);
  }

  private boolean isColumn(Table own) {
    return !Cells.isNumber(given.text().replace("_", ""))
        || (kind == Kind.PREMIUM && own.find(given.text()).isPresent());
  }

  private double number(Setting value) {
    if (kind == Kind.RATIO) {
      value.notNegative();
      return value.fraction(PLAUSIBLE_RATIO);
    }
    return value.number();
  }

  private static void requireNoneOutside(Line line, Table own, int column) {
    Numbers numbers = own.numbers(column);
    for (Table.Row row : line.lines().rowsOutside(line.name(), line.triangle())) {
      if (Math.abs(numbers.parse(row.text(column))) > 0) {
        throw row.error(
            "this row has a booked amount of %s, but no origin in the triangle at the valuation date, whose origins run from %s. Write 0 if nothing is paid yet; or leave the row out with `range`, and give it a risk of its own.",
            Words.quote(row.text(column)), line.triangle().span());
      }
    }
  }

  /** From each origin's latest cell, as the figure repeats on its others. */
  private double[] fromColumn(Line line) {
    Table own = line.lines().table().ledger().table();
    if (!line.lines().table().hasRowsByOrigin()
        || line.lines().timeline(line.name()).calendar().groupsPayments()) {
      throw given.error(
          "names a column, but the rows of this table are not origins or their cells. Give a list, or a table as {file: ..., origin: ..., column: ...}.");
    }
    int column = own.column(given.text());
    ToDoubleFunction<Table.Row> reader = reader(own, column, kind);
    if (kind == Kind.BOOKED) {
      warnOfPart(line.lines().table().ledger(), column, given);
      requireNoneOutside(line, own, column);
    }
    return line.lines().latestRows(line.name(), line.triangle()).stream()
        .mapToDouble(
            rows -> {
              var figures = rows.stream().mapToDouble(reader).summaryStatistics();
              if (kind == Kind.RATIO && figures.getMin() < figures.getMax()) {
                throw rows.get(0)
                    .error(
                        "the rows of this origin have loss ratios from %s to %s. Give it one.",
                        figures.getMin(), figures.getMax());
              }
              return kind == Kind.RATIO ? figures.getAverage() : figures.getSum();
            })
        .toArray();
  }
}
