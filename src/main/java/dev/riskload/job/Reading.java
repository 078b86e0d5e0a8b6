package dev.riskload.job;

import dev.riskload.book.Book;
import dev.riskload.book.ScannedTable;
import dev.riskload.fit.History;
import dev.riskload.input.Dates;
import dev.riskload.input.DecimalMark;
import dev.riskload.input.Inputs;
import dev.riskload.input.LargeTable;
import dev.riskload.input.Location;
import dev.riskload.input.Table;
import dev.riskload.input.TableFormat;
import dev.riskload.input.Words;
import dev.riskload.model.Risk;
import dev.riskload.pricing.DiscountCurve;
import dev.riskload.pricing.FlatCurve;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the readers of a job's sections share, and what they have found so far. */
final class Reading {
  /** The keys that say where a table is and how it is written. */
  private static final List<String> TABLE_KEYS =
      List.of("file", "encoding", "decimal", "date_order", "sheet", "range");

  private static final int LONGEST_NAME = 100;
  private static final int MAX_UNITS = 1000;

  private final Location jobFile;
  private final Inputs inputs;
  private final LocalDate valuationDate;
  private final Map<String, List<History>> histories = new HashMap<>();
  private DiscountCurve curve = new FlatCurve(0);
  private final Map<String, Setting> units = new HashMap<>();

  private final Map<String, String> wholes = new HashMap<>();
  private final List<Risk> risks = new ArrayList<>();
  private final List<ScannedTable> scanned = new ArrayList<>();
  private final Map<List<Object>, Table> tables = new HashMap<>();
  private final List<Parameter> parameters = new ArrayList<>();
  private final Set<String> warnings;

  /** {@code warnings} is added to. */
  Reading(Location jobFile, Inputs inputs, LocalDate valuationDate, Set<String> warnings) {
    this.jobFile = jobFile;
    this.inputs = inputs;
    this.valuationDate = valuationDate;
    this.warnings = warnings;
  }

  /** The curve may itself come from a table, so it is set once this exists. */
  void discountBy(DiscountCurve read) {
    curve = read;
  }

  void addHistory(String risk, History history) {
    histories.computeIfAbsent(risk, unused -> new ArrayList<>()).add(history);
  }

  Optional<History> history(String risk, History.Kind kind) {
    return histories.getOrDefault(risk, List.of()).stream()
        .filter(history -> history.kind() == kind)
        .findFirst();
  }

  static Dates.@Nullable Order dateOrder(Setting section) {
    return section.find("date_order").map(order -> order.choice(Dates.Order.class)).orElse(null);
  }

  /** Rows in order of a column of dates, none of which may repeat. */
  static NavigableMap<LocalDate, Table.Row> byDate(
      Setting section, List<Table.Row> rows, int column) {
    var dates = new Dates(rows.stream().map(row -> row.text(column)).toList(), dateOrder(section));
    NavigableMap<LocalDate, Table.Row> ordered = new TreeMap<>();
    for (Table.Row row : rows) {
      Table.Row earlier = ordered.put(dates.read(row.text(column), row.place()), row);
      if (earlier != null) {
        throw row.place()
            .error(
                "this date was already given at "
                    + earlier.place()
                    + ". Keep one row for each date.");
      }
    }
    return ordered;
  }

  LocalDate valuationDate() {
    return valuationDate;
  }

  DiscountCurve curve() {
    return curve;
  }

  static List<String> tableKeysAnd(String... others) {
    return Stream.concat(TABLE_KEYS.stream(), Stream.of(others)).toList();
  }

  /** The table that a section's {@code file} names; its header should hold {@code columns}. */
  Table table(Setting section, List<String> columns) {
    Location location = location(section);
    TableFormat format = format(section);
    Table known = tables.get(List.of(location.identity(), format));
    if (known == null || !columns.stream().allMatch(column -> known.find(column).isPresent())) {
      Table table = inputs.table(location, section.get("file").place(), format, columns);
      tables.put(List.of(location.identity(), format), table);

      return table;
    }
    return known;
  }

  Location location(Setting section) {
    Setting path = section.get("file");
    Location literal = jobFile.sibling(path.text());
    // Jobs from before paths could hold dates may name such a file.
    if (path.text().contains(DatedPath.OPENING) && literal.exists()) {
      warn(literal + " exists under that very name, so the valuation date was not put into it.");
      return literal;
    }
    return jobFile.sibling(DatedPath.fill(path, valuationDate));
  }

  boolean isLarge(Setting section) {
    return inputs.isLarge(location(section), section.get("file").place());
  }

  LargeTable largeTable(Setting section, List<String> columns) {
    return inputs.largeTable(
        location(section), section.get("file").place(), format(section), columns);
  }

  void addScanned(ScannedTable table) {
    scanned.add(table);
  }

  List<ScannedTable> scanned() {
    return List.copyOf(scanned);
  }

  /** The section in which a unit was declared. */
  Setting sectionOf(String unit) {
    return Objects.requireNonNull(units.get(unit.toLowerCase(Locale.ROOT)), unit);
  }

  /** The cover that a unit is a layer, a part or the net of; any other unit is its own whole. */
  String wholeOf(String unit) {
    return wholes.getOrDefault(unit, unit);
  }

  void declarePart(String unit, String whole, Setting at) {
    declare(unit, at);
    wholes.put(unit, whole);
  }

  /** A name, numbered if need be, under which no parameters are listed yet. */
  String freeName(String wanted) {
    Set<String> taken = parameters.stream().map(Parameter::unit).collect(Collectors.toSet());
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(n -> n == 1 ? wanted : wanted + " " + n)
        .filter(name -> !taken.contains(name))
        .findFirst()
        .orElseThrow();
  }

  void add(Risk risk, Setting at) {
    declare(risk.name(), at);
    risks.add(risk);
  }

  /** Those read so far. */
  List<Risk> risks() {
    return List.copyOf(risks);
  }

  /** Claims a name for a risk or a contract. */
  void declare(String unit, Setting at) {
    requireName(unit, at);
    if (unit.equalsIgnoreCase(Book.TOTAL)) {
      throw at.error("uses the name `total`, which is kept for the total. Choose another.");
    }
    // BI tools and table headers commonly ignore case.
    Setting earlier = units.put(unit.toLowerCase(Locale.ROOT), at);
    if (units.size() > MAX_UNITS) {
      throw at.error(
          "takes the job past "
              + MAX_UNITS
              + " risks and contracts. Merge some, or split the job.");
    }
    if (earlier != null) {
      throw at.error(
          "uses the name "
              + Words.quote(unit)
              + ", which was already used at "
              + earlier.place()
              + ". Rename one, or with `by` add a `prefix`.");
    }
  }

  static void requireName(String name, Setting at) {
    if (name.isBlank() || name.length() > LONGEST_NAME || !Words.printable(name).equals(name)) {
      throw at.error(
          "uses the name "
              + Words.quote(name)
              + ". Use 1 to "
              + LONGEST_NAME
              + " printable characters.");
    }
  }

  void record(String unit, String name, double value) {
    parameters.add(new Parameter(unit, name, value));
  }

  /** Drops what was recorded and warned of for a unit that is left out. */
  void forget(String unit) {
    parameters.removeIf(parameter -> parameter.unit().equals(unit));
    warnings.removeIf(warning -> warning.startsWith(unit + ": "));
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  List<Parameter> parameters() {
    return List.copyOf(parameters);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  private static TableFormat format(Setting section) {
    return new TableFormat(
        section.find("encoding").map(Reading::charset).orElse(null),
        section.find("decimal").map(mark -> mark.choice(DecimalMark.class)).orElse(null),
        section.find("sheet").map(Setting::text).orElse(null),
        section.find("range").map(Setting::text).orElse(null));
  }

  private static Charset charset(Setting encoding) {
    try {
      return Charset.forName(encoding.text());
    } catch (IllegalArgumentException e) {
      throw encoding.error(
          "is "
              + Words.quote(encoding.text())
              + ", which is not a known encoding. Use a name such as windows-1252.");
    }
  }
}
