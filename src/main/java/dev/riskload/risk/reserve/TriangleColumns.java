package dev.riskload.risk.reserve;

import dev.riskload.input.Dates;
import dev.riskload.input.Numbers;
import dev.riskload.input.Place;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of a table that hold a triangle, in long form or in wide. */
final class TriangleColumns {
  private static final int MAX_AGE_YEARS = 200;

  private final Table table;
  private final int originColumn;

  /** Absent in a wide table, where the header has the developments. */
  private final OptionalInt developmentColumn;

  private final int[] valueColumns;
  private final Numbers numbers;
  private final Periods periods;

  /** How to read the cells, and which of them count. */
  record Rules(DevelopmentUnit unit, boolean cumulative, LocalDate valuationDate) {}

  /** Takes what is odd about one triangle, as {@link Words#format} does a message. */
  interface Warnings {
    void warn(String message, Object... values);
  }

  private record Cell(Table.Row row, int column, YearMonth origin, int age) {
    LocalDate date() {
      return Triangle.date(origin, age);
    }

    boolean isBlank() {
      return row.text(column).isEmpty();
    }
  }

  /** {@code longForm} names the development and value columns; it is empty for a wide table. */
  TriangleColumns(Table table, String origin, List<String> longForm, Dates.@Nullable Order order) {
    this.table = table;
    originColumn = table.column(origin);
    developmentColumn = longForm.stream().limit(1).mapToInt(table::column).findFirst();
    if (developmentColumn.isPresent()) {
      periods = new Periods(labels(originColumn), labels(developmentColumn.getAsInt()), order);
      valueColumns = new int[] {table.column(longForm.get(1))};
    } else {
      Map<String, Place> headings = new LinkedHashMap<>();
      table.header().cells().forEach(label -> headings.put(label, table.header().place()));
      periods = new Periods(labels(originColumn), headings, order);
      valueColumns = wideColumns(table.header());
    }
    numbers = table.numbers(valueColumns);
  }

  /** Where each origin's development starts at its own number, it counts periods and not lags. */
  DevelopmentUnit evidentUnit() {
    Map<Integer, Integer> starts = new HashMap<>();
    Set<String> labels = new HashSet<>();
    for (Table.Row row : table.rows()) {
      for (int column : valueColumns) {
        labels.add(development(row, column));
        OptionalInt year = Periods.number(row.text(originColumn));
        OptionalInt number = Periods.number(development(row, column));
        if (!row.text(column).isEmpty() && year.isPresent() && number.isPresent()) {
          starts.merge(year.getAsInt(), number.getAsInt(), Math::min);
        }
      }
    }
    boolean own = starts.keySet().stream().allMatch(year -> year.equals(starts.get(year)));
    return starts.size() > 1 && own ? DevelopmentUnit.YEAR : periods.evidentUnit(labels);
  }

  /** Sums the rows that share a cell, and leaves out blank cells and those after the date. */
  Triangle triangle(List<Table.Row> rows, Rules rules, Place place, Warnings warnings) {
    List<Cell> cells = cells(rows, rules.unit);
    SortedMap<YearMonth, SortedMap<Integer, Double>> amounts = new TreeMap<>();
    Map<List<Object>, Integer> rowsByCell = new HashMap<>();
    for (Cell cell : cells) {
      if (!cell.isBlank() && !cell.date().isAfter(rules.valuationDate)) {
        var byAge = amounts.computeIfAbsent(cell.origin, unused -> new TreeMap<>());
        byAge.merge(cell.age, amount(cell), Double::sum);
        rowsByCell.merge(List.of(cell.origin, cell.age), 1, Integer::sum);
      }
    }
    var triangle = new Triangle(amounts, rules.cumulative, place);
    if (new HashSet<>(rowsByCell.values()).size() > 1) {
      warnings.warn(
          "the triangle's cells are sums of between %d and %d rows. Look for missing or repeated rows.",
          Collections.min(rowsByCell.values()), Collections.max(rowsByCell.values()));
    }
    warnOfOmissions(rows, cells, triangle, warnings);
    return triangle;
  }

  /** Each origin's premium: the sum over its latest cell's rows, as it repeats on the others. */
  double[] premiums(List<Table.Row> rows, Rules rules, Triangle triangle, String name) {
    int column = table.column(name);
    Numbers premium = table.numbers(column);
    Map<List<Object>, List<Cell>> byCell =
        cells(rows, rules.unit).stream()
            .collect(Collectors.groupingBy(cell -> List.of(cell.origin, cell.age)));
    double[] premiums = new double[triangle.origins()];
    for (int origin = 0; origin < premiums.length; origin++) {
      int age = triangle.age(triangle.latestStep(origin));
      List<Cell> latest = byCell.getOrDefault(List.of(triangle.origin(origin), age), List.of());
      premiums[origin] = latest.stream().mapToDouble(cell -> premium.read(cell.row, column)).sum();
    }
    return premiums;
  }

  private int[] wideColumns(Table.Row header) {
    for (String label : header.cells()) {
      if (label.matches("\\d.*") && !periods.isDevelopment(label)) {
        throw header.error(
            "the heading %s is not a development such as 1, 12 or 2026. Correct it, or remove the column.",
            Words.quote(label));
      }
    }
    IntStream others = IntStream.range(0, header.cells().size()).filter(i -> i != originColumn);
    int[] columns = others.filter(column -> periods.isDevelopment(header.text(column))).toArray();
    if (columns.length == 0) {
      throw header.error(
          "no column is headed by a development, such as 1, 12 or 2026. For a table in long form, name its `development` and `value` columns.");
    }
    return columns;
  }

  private List<Cell> cells(List<Table.Row> rows, DevelopmentUnit unit) {
    List<Cell> cells = new ArrayList<>();
    for (Table.Row row : rows) {
      String label = row.text(originColumn);
      YearMonth origin = periods.origin(label).orElse(null);
      if (origin == null) {
        throw row.error(
            "the origin %s is not a year, a quarter or a date. Correct it, or remove the row if it is a note.",
            Words.quote(label));
      }
      for (int column : valueColumns) {
        int age = periods.age(development(row, column), unit, origin);
        if (age > 0 && age <= 12 * MAX_AGE_YEARS) {
          cells.add(new Cell(row, column, origin, age));
        } else if (developmentColumn.isPresent() || !row.text(column).isEmpty()) {
          throw row.error(
              "the development %s, read as `%s`, is not an age within %d years of origin %s. Correct it, or set `development_unit`.",
              Words.quote(development(row, column)),
              Words.key(unit),
              MAX_AGE_YEARS,
              Words.printable(label));
        }
      }
    }
    return cells;
  }

  private double amount(Cell cell) {
    double amount = numbers.read(cell.row, cell.column);
    if (Math.abs(amount) > 1e30 || (amount != 0 && Math.abs(amount) < 1e-30)) {
      throw cell.row.error(
          "the amount %s is too large or too small. Correct it.",
          Words.quote(cell.row.text(cell.column)));
    }
    return amount;
  }

  private static void warnOfOmissions(
      List<Table.Row> rows, List<Cell> cells, Triangle triangle, Warnings warnings) {
    LocalDate asAt = triangle.asAt();
    Optional<Cell> blank =
        cells.stream().filter(cell -> cell.isBlank() && !cell.date().isAfter(asAt)).findFirst();
    if (blank.isPresent()) {
      warnings.warn(
          "blank amounts within the triangle are left out, the first at %s. Write 0 if nothing was paid.",
          blank.get().row.place());
    }
    Set<List<String>> seen = new HashSet<>();
    Optional<Table.Row> repeat = rows.stream().filter(row -> !seen.add(row.cells())).findFirst();
    repeat.ifPresent(
        row ->
            warnings.warn("identical rows are summed, the first repeat being at %s.", row.place()));
    for (int origin = 1; origin < triangle.origins(); origin++) {
      if (triangle.followsAGap(origin)) {
        warnings.warn(
            "the triangle has no origins between %s and %s.",
            triangle.label(origin - 1), triangle.label(origin));
      }
    }
  }

  private String development(Table.Row row, int valueColumn) {
    Table.Row labels = developmentColumn.isPresent() ? row : table.header();
    return labels.text(developmentColumn.orElse(valueColumn));
  }

  private Map<String, Place> labels(int column) {
    Map<String, Place> labels = new LinkedHashMap<>();
    table.rows().forEach(row -> labels.putIfAbsent(row.text(column), row.place()));
    return labels;
  }
}
