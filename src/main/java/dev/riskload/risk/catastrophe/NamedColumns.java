package dev.riskload.risk.catastrophe;

import dev.riskload.input.Cells;
import dev.riskload.input.Meaning;
import dev.riskload.input.Numbers;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import dev.riskload.job.Sums;
import dev.riskload.job.Tables;
import dev.riskload.model.Fitting;
import dev.riskload.model.RiskKeys;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table whose columns have roles. A role's key names its column, or else a usual name does. */
final class NamedColumns {
  private static final Key<Setting> CATALOGUE = Key.any("catalogue");

  /** Those of every table that belongs to a catalogue. */
  static final Keys KEYS =
      Keys.of(
          RiskKeys.STATIC,
          Tables.KEYS,
          Tables.SELECTION,
          Sums.SUM_OVER,
          CATALOGUE,
          RiskKeys.RETURN_PERIODS);

  private static final String NONE = "none";

  /** A key that names a column, its names in the usual layouts, and others to try failing those. */
  record Role(Key<String> key, List<String> usual, List<String> rarer) {
    Role(String key, String... usual) {
      this(Key.text(key), List.of(usual), List.of());
    }

    Role or(String... others) {
      return new Role(key, usual, List.of(others));
    }

    static Keys keys(List<Role> roles) {
      return Keys.of(roles.stream().map(Role::key).toArray(Keys[]::new));
    }
  }

  private final Setting section;
  private final Table table;

  /** The name taken for each role that has been asked for. */
  private final Map<Role, String> taken = new HashMap<>();

  NamedColumns(Setting section, Fitting fitting, List<Role> roles) {
    this.section = section;
    List<String> names = new ArrayList<>();
    roles.stream()
        .sorted(Comparator.comparing(role -> role.key.name()))
        .forEach(
            role ->
                names.addAll(
                    section
                        .find(role.key)
                        .map(List::of)
                        .orElse(Stream.concat(role.usual.stream(), role.rarer.stream()).toList())));
    table = fitting.tables().read(section, names);
  }

  /** The entries that share the first one's {@code catalogue}, or like it have none. */
  static SortedMap<String, Setting> ofOneCatalogue(Map<String, Setting> entries, Tables unused) {
    Function<Setting, Object> catalogue = entry -> entry.find(CATALOGUE).map(Setting::content);
    Object first = catalogue.apply(entries.values().iterator().next());
    SortedMap<String, Setting> members = new TreeMap<>(entries);
    members.values().removeIf(other -> !catalogue.apply(other).equals(first));
    return members;
  }

  Table table() {
    return table;
  }

  /** Settles a role's column, unless the job names another. */
  void prefer(Role role, String column) {
    taken.put(role, section.get(role.key.orElse(column)));
  }

  /** The choice is recorded in the resolved job. {@code none} does without the column. */
  OptionalInt find(Role role) {
    if (!taken.containsKey(role)) {
      List<String> usual = section.has(role.key) ? List.of() : role.usual;
      List<String> present = usual.stream().filter(name -> table.find(name).isPresent()).toList();
      if (present.stream().map(table::column).distinct().count() > 1) {
        throw section.error(
            "could take its `%s` from any of: %s. Name one with that key.",
            role.key.name(), present);
      }
      prefer(role, present.isEmpty() ? byWords(role) : present.get(0));
    }
    String name = taken.getOrDefault(role, NONE);
    return name.equals(NONE) ? OptionalInt.empty() : OptionalInt.of(table.column(name));
  }

  /** A name spelled otherwise, or with its unit after it, as "Event ID" or "Rate (%)". */
  private String byWords(Role role) {
    Set<String> selected =
        section.entriesOf(Tables.WHERE).keySet().stream()
            .map(NamedColumns::letters)
            .collect(Collectors.toSet());
    for (String name :
        section.has(role.key)
            ? List.<String>of()
            : Stream.concat(role.usual.stream(), role.rarer.stream()).toList()) {
      for (String cell : table.header().cells()) {
        if (letters(cell).equals(letters(name))
            && !selected.contains(letters(cell))
            && !taken.containsValue(cell)) {
          return cell;
        }
      }
    }
    return NONE;
  }

  private static String letters(String name) {
    return Meaning.words(name.replaceFirst("(?<=.)[(\\[].*|%$", "")).replace(" ", "");
  }

  /** The columns that the roles have taken. */
  IntStream taken() {
    return taken.values().stream().filter(name -> !name.equals(NONE)).mapToInt(table::column);
  }

  int require(Role role) {
    OptionalInt column = find(role);
    if (column.isEmpty()) {
      List<String> names = table.header().cells().stream().map(Words::printable).toList();
      throw section.error(
          "has no column for `%s`. Name one with that key; the file has: %s.",
          role.key.name(), names);
    }
    return column.getAsInt();
  }

  /** A reader of numbers that must not be negative. */
  ToDoubleFunction<Table.Row> amounts(Role role) {
    int column = require(role);
    Numbers numbers = table.numbers(column);
    boolean isRate = role.key.name().equals("rate");
    ToDoubleFunction<Table.Row> reader =
        isRate ? table.fractions(column) : row -> numbers.read(row, column);
    return row -> {
      if (isRate && row.text(column).equalsIgnoreCase("nan")) {
        throw row.error(
            "the rate is nan. If each event occurs once in so many years, give that number as `years`.");
      }
      double value = reader.applyAsDouble(row);
      if (value < 0 || value > 1e100) {
        throw row.error(
            "column %s has %s, which is out of range. It must be 0 or more.",
            Words.quote(table.header().text(column)), value);
      }
      return value;
    };
  }

  ToDoubleFunction<Table.Row> amountsOr(Role role, double fallback) {
    return find(role).isPresent() ? amounts(role) : row -> fallback;
  }

  /** The columns of numbers, other than codes, that no role has taken. */
  List<String> unused() {
    return table
        .columns()
        .filter(
            column ->
                taken().noneMatch(own -> own == column) && table.mostly(column, Cells::isNumber))
        .mapToObj(table::name)
        .filter(name -> !name.isEmpty() && !Meaning.IDENTIFIER.isIn(name))
        .map(Words::printable)
        .toList();
  }

  /** What identifies a row's event: its id, or with no such column the row itself. */
  static String eventKey(String risk, Table.Row row, OptionalInt idColumn) {
    if (idColumn.isEmpty()) {
      return risk + "\n" + row.place();
    }
    if (row.text(idColumn.getAsInt()).isEmpty()) {
      throw row.error("the event's id is blank. Fill it in, or set `event: none`.");
    }
    return Cells.canonical(row.text(idColumn.getAsInt()));
  }

  static void warnIfNoIds(String risk, List<String> catalogue, OptionalInt ids, Fitting fitting) {
    if (catalogue.size() > 1 && ids.isEmpty()) {
      fitting.warn(
          "%s: no column was taken for `event`, so it shares no event with the other tables. Name one, or give it a `catalogue` of its own.",
          risk);
    }
  }
}
