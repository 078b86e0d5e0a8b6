package dev.riskload.output.store;

import dev.riskload.input.Place;
import dev.riskload.input.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Some rows and columns of one table, across runs, with the partition columns put back. */
public record TableQuery(
    String name, List<Source> sources, Set<String> units, List<String> columns) {
  public static final String JOB = "job";
  public static final String DATE = "valuation_date";
  private static final String UNIT = "unit";

  /** Takes a row's values, of which an undefined one is null. */
  public interface Sink {
    void add(List<@Nullable Object> row) throws IOException;
  }

  /** How many rows were passed on, and whether a limit held back more. */
  public record Outcome(long rows, boolean cut) {}

  record Source(Partition partition, StoredTable table) {}

  /** No units, or no columns, means all of them. A name that matches nothing is refused. */
  public static TableQuery of(
      List<StoredRun> runs, String name, List<String> units, List<String> columns)
      throws IOException {
    SortedSet<String> tables = tables(runs);
    if (!tables.contains(name)) {
      String owner = runs.size() == 1 ? runs.get(0).partition() + " has" : "these runs have";
      throw Place.of("show")
          .error("%s no table %s. %s", owner, Words.quote(name), Words.suggest(name, tables));
    }
    List<Source> sources = new ArrayList<>();
    Set<String> known = new LinkedHashSet<>(List.of(JOB, DATE));
    for (StoredRun run : runs) {
      StoredTable table = run.table(name);
      sources.add(new Source(run.partition(), table));
      known.addAll(table.columns());
    }
    for (String column : columns) {
      if (!known.contains(column)) {
        String remedy = Words.suggest(column, known);
        throw Place.of("--columns")
            .error("%s has no column %s. %s", name, Words.quote(column), remedy);
      }
    }
    if (!units.isEmpty() && !known.contains(UNIT)) {
      throw Place.of("--unit").error(name + " has no column `unit`. Leave this out.");
    }
    List<String> shown = List.copyOf(columns.isEmpty() ? known : columns);
    var query = new TableQuery(name, sources, new LinkedHashSet<>(units), shown);
    query.requireUnits();
    return query;
  }

  /** The tables that any of the runs has. */
  public static SortedSet<String> tables(List<StoredRun> runs) throws IOException {
    SortedSet<String> tables = new TreeSet<>();
    for (StoredRun run : runs) {
      tables.addAll(run.tables());
    }
    return tables;
  }

  /** Reads only as far as it must to meet them all. */
  private void requireUnits() throws IOException {
    Set<String> seen = new LinkedHashSet<>();
    for (Source source : sources) {
      if (!seen.containsAll(units)) {
        source.table.scan(
            row -> {
              row.text(UNIT).ifPresent(seen::add);
              return !seen.containsAll(units);
            });
      }
    }
    for (String unit : units) {
      if (!seen.contains(unit)) {
        String remedy = seen.isEmpty() ? "It has no rows." : Words.suggest(unit, seen);
        throw Place.of("--unit").error("%s has no unit %s. %s", name, Words.quote(unit), remedy);
      }
    }
  }

  /** The number of rows, if that is known without reading them. */
  public OptionalLong count() throws IOException {
    if (!units.isEmpty()) {
      return OptionalLong.empty();
    }
    long count = 0;
    for (Source source : sources) {
      count += source.table.count();
    }
    return OptionalLong.of(count);
  }

  public Outcome stream(long limit, Sink sink) throws IOException {
    var passed = new AtomicLong();
    for (Source source : sources) {
      boolean whole =
          source.table.scan(
              row -> {
                if (!units.isEmpty() && !units.contains(row.text(UNIT).orElse(""))) {
                  return true;
                }
                if (passed.get() == limit) {
                  return false;
                }
                sink.add(values(source.partition, row));
                passed.incrementAndGet();
                return true;
              });
      if (!whole) {
        return new Outcome(limit, true);
      }
    }
    return new Outcome(passed.get(), false);
  }

  private List<@Nullable Object> values(Partition partition, StoredRow row) {
    List<@Nullable Object> values = new ArrayList<>(columns.size());
    for (String column : columns) {
      values.add(
          switch (column) {
            case JOB -> partition.job();
            case DATE -> partition.date();
            default -> row.value(column).orElse(null);
          });
    }
    return values;
  }
}
