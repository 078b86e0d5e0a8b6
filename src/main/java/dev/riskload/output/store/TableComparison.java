package dev.riskload.output.store;

import dev.riskload.engine.Plan;
import dev.riskload.input.Words;
import dev.riskload.output.Column;
import dev.riskload.output.RunTable;
import dev.riskload.output.report.Rounding;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Finds where a stored table departs from its repeat. Rows are matched by their labels, in order.
 */
final class TableComparison {
  /** Exact figures are promised to this share of their size, and no further, between releases. */
  private static final double ACCURACY = 1e-6;

  /** What is left of a row's largest figure when two like it are subtracted. */
  private static final double ROUNDING = 1e-12;

  private static final int MOST_SHOWN = 5;

  /** {@code size} is the difference over what is allowed. */
  private record Departure(double size, String text) {}

  private final List<StoredRow> stored;
  private final List<StoredRow> repeated;
  private final List<Column<?>> shared = new ArrayList<>();
  private final Optional<Column<?>> point;

  <R> TableComparison(List<StoredRow> stored, List<String> storedColumns, RunTable<R> repeat) {
    this.stored = stored;
    List<Column<R>> columns = repeat.table().columns();
    Map<String, Integer> positions = new HashMap<>();
    columns.forEach(column -> positions.put(column.name(), positions.size()));
    repeated = repeat.rows().stream().map(row -> StoredRow.of(positions, columns, row)).toList();
    columns.stream().filter(column -> storedColumns.contains(column.name())).forEach(shared::add);
    point = shared.stream().filter(column -> column.role() == Column.Role.POINT).findFirst();
  }

  /**
   * The first row that is not the same, bit for bit. Unless {@code whole}, the repeat may have
   * more.
   */
  Optional<String> bitDifference(boolean whole) {
    Map<String, Deque<StoredRow>> unmatched = by(this::name);
    List<String> differences = new ArrayList<>();
    for (int i = 0; i < stored.size(); i++) {
      StoredRow row = stored.get(i);
      StoredRow match = unmatched.getOrDefault(name(row), new ArrayDeque<>()).poll();
      String where = "row " + (i + 1) + " " + name(row);
      if (match == null) {
        differences.add(where + " is not in the repeat.");
        continue;
      }
      // Boxed doubles are equal only if their bits are.
      shared.stream()
          .map(Column::name)
          .filter(name -> !row.value(name).equals(match.value(name)))
          .findFirst()
          .ifPresent(
              name ->
                  differences.add(
                      "%s, column %s: stored %s, repeated %s."
                          .formatted(
                              where,
                              name,
                              row.value(name).orElse("null"),
                              match.value(name).orElse("null"))));
    }
    if (whole) {
      unmatched.forEach(
          (label, rows) ->
              rows.forEach(row -> differences.add("a row " + label + " is not stored.")));
    }
    String others =
        differences.size() > 1 ? " In all, " + differences.size() + " rows differ." : "";
    return differences.stream().findFirst().map(first -> first + others);
  }

  /**
   * How many combined errors apart two figures may be: 4, or more where so many would pass that by
   * chance.
   */
  double limit() {
    long figures =
        stored.stream()
            .mapToLong(row -> shared.stream().filter(column -> row.error(column) > 0).count())
            .sum();
    return Math.max(
        4,
        TDistribution.of(Plan.REPLICATES - 1)
            .inverseSurvivalProbability(0.005 / Math.max(1, figures)));
  }

  /**
   * The stored figures that lie furthest beyond the {@link #limit}, and how many more there are.
   */
  List<String> departures() {
    Map<String, Deque<StoredRow>> unmatched = by(this::label);
    double limit = limit();
    List<Departure> found = new ArrayList<>();
    for (int i = 0; i < stored.size(); i++) {
      StoredRow row = stored.get(i);
      Deque<StoredRow> alike = unmatched.getOrDefault(label(row), new ArrayDeque<>());
      String where = "row " + (i + 1) + " " + name(row);
      if (alike.isEmpty()) {
        found.add(new Departure(Double.POSITIVE_INFINITY, where + " is not in the repeat."));
        continue;
      }
      StoredRow next = point.isEmpty() ? alike.pop() : row;
      for (Column<?> column : shared) {
        if (column.type() == Column.Type.DOUBLE
            && !Set.of(Column.Role.LABEL, Column.Role.POINT, Column.Role.ERROR)
                .contains(column.role())
            && !Double.isNaN(row.figure(column))) {
          StoredRow match =
              point.isEmpty() ? next : nearestOnCurve(row, alike, point.get(), column);
          departure(row, match, column, limit, where).ifPresent(found::add);
        }
      }
    }
    found.sort(Comparator.comparingDouble(Departure::size).reversed());
    Stream<String> rest =
        found.size() > MOST_SHOWN
            ? Stream.of("in all, " + found.size() + " figures differ.")
            : Stream.empty();
    return Stream.concat(found.stream().limit(MOST_SHOWN).map(Departure::text), rest).toList();
  }

  /**
   * The point of a rising curve that most contradicts a row, or the row itself if none does. An
   * exact row meets its own point.
   */
  private static StoredRow nearestOnCurve(
      StoredRow row, Collection<StoredRow> curve, Column<?> point, Column<?> height) {
    double slack = ACCURACY * Math.abs(row.figure(point));
    List<StoredRow> near =
        curve.stream()
            .filter(other -> Math.abs(other.figure(point) - row.figure(point)) <= slack)
            .toList();
    if (near.size() == 1 && row.error(height) == 0) {
      return near.get(0);
    }
    return curve.stream()
        .filter(
            other ->
                (other.figure(point) - row.figure(point))
                        * Math.signum(row.figure(height) - other.figure(height))
                    > slack)
        .max(
            Comparator.comparingDouble(
                other -> Math.abs(row.figure(height) - other.figure(height))))
        .orElse(row);
  }

  private Optional<Departure> departure(
      StoredRow row, StoredRow match, Column<?> column, double limit, String where) {
    double then = row.figure(column);
    double now = match.figure(column);
    double error = Math.hypot(row.error(column), match.error(column));
    double largest = 0;
    for (Column<?> other : shared) {
      if (other.role() != Column.Role.LABEL && Math.abs(row.figure(other)) > 0) {
        largest = Math.max(largest, Math.abs(row.figure(other)));
        double share =
            Math.hypot(row.error(other), match.error(other)) / Math.abs(row.figure(other));
        error =
            column.role() == Column.Role.DERIVED ? Math.max(error, share * Math.abs(then)) : error;
      }
    }
    double allowed = limit * error + ACCURACY * Math.abs(then) + ROUNDING * largest;
    if (Math.abs(now - then) <= allowed) {
      return Optional.empty();
    }
    String errors =
        error > 0
            ? String.format(Locale.ROOT, ", or %.1f errors", Math.abs(now - then) / error)
            : "";
    String change = Double.isNaN(now) ? "" : ": a change of " + Words.number(now - then) + errors;
    String text =
        "%s, column %s: stored %s, repeated %s%s."
            .formatted(where, column.name(), shown(row, column), shown(match, column), change);
    return Optional.of(new Departure(Math.abs(now - then) / allowed, text));
  }

  private static String shown(StoredRow row, Column<?> column) {
    String error = row.error(column) > 0 ? " ± " + Rounding.error(row.error(column)) : "";
    return Double.isNaN(row.figure(column)) ? "null" : Words.number(row.figure(column)) + error;
  }

  private Map<String, Deque<StoredRow>> by(Function<StoredRow, String> key) {
    return repeated.stream()
        .collect(
            Collectors.groupingBy(
                key, LinkedHashMap::new, Collectors.toCollection(ArrayDeque::new)));
  }

  private String name(StoredRow row) {
    return label(row) + point.map(column -> " at " + row.figure(column)).orElse("");
  }

  private String label(StoredRow row) {
    var label = new StringJoiner(", ", "(", ")");
    for (Column<?> column : shared) {
      String quote = column.type() == Column.Type.TEXT ? "'" : "";
      row.value(column.name())
          .filter(value -> column.role() == Column.Role.LABEL)
          .ifPresent(value -> label.add(column.name() + " " + quote + value + quote));
    }
    return label.toString();
  }
}
