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
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of a table that hold a triangle, in long form or in wide. */
public final class TriangleColumns {
  private static final int MAX_AGE_YEARS = 200;

  private final Table table;
  private final int originColumn;

  /** Absent in a wide table, where the header has the developments. */
  private final OptionalInt developmentColumn;

  private final int[] valueColumns;
  private final Numbers numbers;
  private final Periods periods;

  /** How to read the cells, and which of them count. */
  public record Rules(DevelopmentUnit unit, boolean cumulative, LocalDate valuationDate) {}

  private record Cell(Table.Row row, int column, YearMonth origin, int age) {
    LocalDate date() {
      return Triangle.date(origin, age);
    }

    boolean isBlank() {
      return row.text(column).isEmpty();
    }
  }

  /** {@code longForm} names the development and value columns; it is empty for a wide table. */
  public TriangleColumns(
      Table table, String origin, List<String> longForm, Dates.@Nullable Order order) {
    this.table = table;
    originColumn = table.column(origin);
    developmentColumn = longForm.stream().limit(1).mapToInt(table::column).findFirst();
    Map<String, Place> developments =
        developmentColumn.isPresent()
            ? labels(developmentColumn.getAsInt())
            : new LinkedHashMap<>();
    if (longForm.isEmpty()) {
      table.header().cells().forEach(label -> developments.put(label, table.header().place()));
    }
    periods = new Periods(labels(originColumn), developments, order);
    valueColumns =
        longForm.isEmpty()
            ? IntStream.range(0, table.header().cells().size())
                .filter(
                    column ->
                        column != originColumn
                            && periods.isDevelopment(table.header().text(column)))
                .toArray()
            : new int[] {table.column(longForm.get(1))};
    for (String label : longForm.isEmpty() ? table.header().cells() : List.<String>of()) {
      if (label.matches("\\d.*") && !periods.isDevelopment(label)) {
        throw table
            .header()
            .place()
            .error(
                "the heading %s is not a development such as 1, 12 or 2026. Correct it, or remove the column.",
                Words.quote(label));
      }
    }
    if (valueColumns.length == 0) {
      throw table
          .header()
          .place()
          .error(
              "no column is headed by a development, such as 1, 12 or 2026. For a table in long form, name its `development` and `value` columns.");
    }
    numbers = table.numbers(valueColumns);
  }

  /** Where each origin's development starts at its own number, it counts periods and not lags. */
  public DevelopmentUnit evidentUnit() {
    Map<Integer, Integer> starts = new HashMap<>();
    Set<String> labels = new HashSet<>();
    for (Table.Row row : table.rows()) {
      for (int column : valueColumns) {
        labels.add(development(row, column));
        if (!row.text(column).isEmpty()) {
          Periods.number(row.text(originColumn))
              .ifPresent(
                  year ->
                      Periods.number(development(row, column))
                          .ifPresent(number -> starts.merge(year, number, Math::min)));
        }
      }
    }
    boolean calendar =
        starts.size() > 1
            && starts.entrySet().stream()
                .allMatch(start -> start.getKey().equals(start.getValue()));
    return calendar ? DevelopmentUnit.YEAR : periods.evidentUnit(labels);
  }

  /** Sums the rows that share a cell, and leaves out blank cells and those after the date. */
  public Triangle triangle(
      List<Table.Row> rows, Rules rules, Place place, Consumer<String> warnings) {
    List<Cell> cells = cells(rows, rules.unit);
    SortedMap<YearMonth, SortedMap<Integer, Double>> amounts = new TreeMap<>();
    Map<List<Object>, Integer> rowsByCell = new HashMap<>();
    for (Cell cell : cells) {
      if (!cell.isBlank() && !cell.date().isAfter(rules.valuationDate)) {
        amounts
            .computeIfAbsent(cell.origin, unused -> new TreeMap<>())
            .merge(cell.age, amount(cell), Double::sum);
        rowsByCell.merge(List.of(cell.origin, cell.age), 1, Integer::sum);
      }
    }
    var triangle = new Triangle(amounts, rules.cumulative, place);
    if (new HashSet<>(rowsByCell.values()).size() > 1) {
      warnings.accept(
          Words.format(
              "the triangle's cells are sums of between %d and %d rows. Look for missing or repeated rows.",
              Collections.min(rowsByCell.values()), Collections.max(rowsByCell.values())));
    }
    warnOfOmissions(rows, cells, triangle, warnings);
    return triangle;
  }

  /**
   * Each origin's premium: the sum over the rows of its latest cell, since it repeats on the
   * others.
   */
  public double[] premiums(List<Table.Row> rows, Rules rules, Triangle triangle, String name) {
    int column = table.column(name);
    Numbers premium = table.numbers(column);
    Map<List<Object>, List<Cell>> byCell =
        cells(rows, rules.unit).stream()
            .collect(Collectors.groupingBy(cell -> List.of(cell.origin, cell.age)));
    return IntStream.range(0, triangle.origins())
        .mapToDouble(
            origin ->
                byCell
                    .getOrDefault(
                        List.of(triangle.origin(origin), triangle.age(triangle.latestStep(origin))),
                        List.of())
                    .stream()
                    .mapToDouble(cell -> premium.read(cell.row, column))
                    .sum())
        .toArray();
  }

  private List<Cell> cells(List<Table.Row> rows, DevelopmentUnit unit) {
    List<Cell> cells = new ArrayList<>();
    for (Table.Row row : rows) {
      String label = row.text(originColumn);
      YearMonth origin =
          periods
              .origin(label)
              .orElseThrow(
                  () ->
                      row.error(
                          "the origin %s is not a year, a quarter or a date. Correct it, or remove the row if it is a note.",
                          Words.quote(label)));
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
      List<Table.Row> rows, List<Cell> cells, Triangle triangle, Consumer<String> warnings) {
    LocalDate asAt = triangle.asAt();
    cells.stream()
        .filter(cell -> cell.isBlank() && !cell.date().isAfter(asAt))
        .findFirst()
        .ifPresent(
            cell ->
                warnings.accept(
                    Words.format(
                        "blank amounts within the triangle are left out, the first at %s. Write 0 if nothing was paid.",
                        cell.row.place())));
    Set<List<String>> seen = new HashSet<>();
    rows.stream()
        .filter(row -> !seen.add(row.cells()))
        .findFirst()
        .ifPresent(
            row ->
                warnings.accept(
                    "identical rows are summed, the first repeat being at " + row.place() + "."));
    IntStream.range(1, triangle.origins())
        .filter(triangle::followsAGap)
        .forEach(
            index ->
                warnings.accept(
                    Words.format(
                        "the triangle has no origins between %s and %s.",
                        triangle.label(index - 1), triangle.label(index))));
  }

  private String development(Table.Row row, int valueColumn) {
    return developmentColumn.isPresent()
        ? row.text(developmentColumn.getAsInt())
        : table.header().text(valueColumn);
  }

  private Map<String, Place> labels(int column) {
    Map<String, Place> labels = new LinkedHashMap<>();
    table.rows().forEach(row -> labels.putIfAbsent(row.text(column), row.place()));
    return labels;
  }
}
