package dev.riskload.fit;

import dev.riskload.input.Numbers;
import dev.riskload.input.Place;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The columns of a long table that hold a triangle: one row or more for each cell. */
public final class TriangleColumns {
  private static final int MAX_AGE_YEARS = 200;
  private static final Pattern YEAR_END = Pattern.compile("-(01-01|12-31)([ T][\\d:.]+Z?)?$");

  private final Table table;
  private final int origin;
  private final int development;
  private final int value;
  private final Numbers numbers;

  public TriangleColumns(Table table, String origin, String development, String value) {
    this.table = table;
    this.origin = table.column(origin);
    this.development = table.column(development);
    this.value = table.column(value);
    numbers = table.numbers(this.value);
  }

  /** Where each origin's development starts at its own number, it counts periods and not lags. */
  public DevelopmentUnit evidentUnit() {
    Map<Integer, Integer> starts = new HashMap<>();
    table
        .rows()
        .forEach(
            row ->
                year(row)
                    .ifPresent(
                        year ->
                            DevelopmentUnit.wholeNumber(row.text(development))
                                .ifPresent(number -> starts.merge(year, number, Math::min))));
    boolean periods =
        starts.size() > 1
            && starts.entrySet().stream()
                .allMatch(start -> start.getKey().equals(start.getValue()));
    return periods
        ? DevelopmentUnit.YEAR
        : DevelopmentUnit.evidentIn(
            table.rows().stream().map(row -> row.text(development)).collect(Collectors.toSet()));
  }

  /** Sums the rows that share a cell, and leaves out blank cells and those after the date. */
  public Triangle triangle(
      List<Table.Row> rows,
      DevelopmentUnit unit,
      LocalDate valuationDate,
      Place place,
      Consumer<String> warnings) {
    SortedMap<Integer, SortedMap<Integer, Double>> amounts = new TreeMap<>();
    Map<List<Integer>, Integer> rowsByCell = new HashMap<>();
    for (Table.Row row : rows) {
      int year = originYear(row);
      int age = age(row, unit, year);
      if (!row.text(value).isEmpty() && !Triangle.date(year, age).isAfter(valuationDate)) {
        amounts
            .computeIfAbsent(year, unused -> new TreeMap<>())
            .merge(age, numbers.read(row, value), Double::sum);
        rowsByCell.merge(List.of(year, age), 1, Integer::sum);
      }
    }
    var triangle = new Triangle(amounts, place);
    if (new HashSet<>(rowsByCell.values()).size() > 1) {
      warnings.accept(
          "the triangle's cells are sums of between %d and %d rows. Look for missing or repeated rows."
              .formatted(
                  Collections.min(rowsByCell.values()), Collections.max(rowsByCell.values())));
    }
    warnOfOmissions(rows, unit, triangle, warnings);
    return triangle;
  }

  private void warnOfOmissions(
      List<Table.Row> rows, DevelopmentUnit unit, Triangle triangle, Consumer<String> warnings) {
    LocalDate asAt = triangle.asAt();
    rows.stream()
        .filter(
            row ->
                row.text(value).isEmpty()
                    && !Triangle.date(originYear(row), age(row, unit, originYear(row)))
                        .isAfter(asAt))
        .findFirst()
        .ifPresent(
            row ->
                warnings.accept(
                    "blank amounts within the triangle are left out, the first at "
                        + row.place()
                        + ". Write 0 if nothing was paid."));
    Set<List<String>> seen = new HashSet<>();
    rows.stream()
        .filter(row -> !seen.add(row.cells()))
        .findFirst()
        .ifPresent(
            row ->
                warnings.accept(
                    "identical rows are summed, the first repeat being at " + row.place() + "."));
    IntStream.range(1, triangle.origins())
        .filter(index -> triangle.originYear(index) != triangle.originYear(index - 1) + 1)
        .forEach(
            index ->
                warnings.accept(
                    "the triangle has no origins between "
                        + triangle.originYear(index - 1)
                        + " and "
                        + triangle.originYear(index)
                        + "."));
  }

  /** An origin may be written as the first or last day of its year. */
  private OptionalInt year(Table.Row row) {
    return DevelopmentUnit.wholeNumber(YEAR_END.matcher(row.text(origin)).replaceFirst(""));
  }

  private int originYear(Table.Row row) {
    return year(row)
        .orElseThrow(
            () ->
                row.place()
                    .error(
                        "the origin "
                            + Words.quote(row.text(origin))
                            + " is not a year. Correct it, or remove the row if it is a total or a note."));
  }

  private int age(Table.Row row, DevelopmentUnit unit, int year) {
    int age = unit.age(row.text(development), year).orElse(0);
    if (age <= 0 || age > 12 * MAX_AGE_YEARS) {
      throw row.place()
          .error(
              "the development %s, read as `%s`, is not an age within %d years of origin %d. Correct it, or set `development_unit`."
                  .formatted(
                      Words.quote(row.text(development)), Words.key(unit), MAX_AGE_YEARS, year));
    }
    return age;
  }
}
