package dev.riskload.job;

import dev.riskload.fit.ChainLadder;
import dev.riskload.fit.DevelopmentUnit;
import dev.riskload.fit.Triangle;
import dev.riskload.fit.TriangleColumns;
import dev.riskload.input.Place;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads a reserve's {@code triangle} section, and fits a chain ladder to each triangle in it. */
final class TriangleReader {
  private TriangleReader() {}

  /** A fitter by the name of its risk: one, or with {@code by} one for each value. */
  static SortedMap<String, Supplier<ChainLadder>> read(
      String name, Setting section, Reading reading) {
    section.allow(
        Reading.tableKeysAnd(
            "origin",
            "development",
            "value",
            "where",
            "by",
            "prefix",
            "skip_refused",
            "tail",
            "development_unit"));
    List<String> names =
        Stream.of("origin", "development", "value").map(key -> section.get(key).text()).toList();
    Table table = reading.table(section, names);
    var columns = new TriangleColumns(table, names.get(0), names.get(1), names.get(2));
    DevelopmentUnit unit =
        section
            .getOrDefault("development_unit", Words.key(columns.evidentUnit()))
            .choice(DevelopmentUnit.class);
    double tail =
        section
            .getOrDefault("tail", "1")
            .number(
                factor -> factor >= 0.5 && factor <= 100, "a factor from 0.5 to 100, such as 1.05");

    SortedMap<String, Supplier<ChainLadder>> fits = new TreeMap<>();
    split(name, section, table)
        .forEach(
            (risk, rows) -> {
              Reading.requireName(risk, section);
              Consumer<String> warnings = warning -> reading.warn(risk + ": " + warning);
              Place place =
                  Place.of(
                      section.place() + ": " + risk + " in " + table.header().place().source());
              fits.put(
                  risk,
                  () -> {
                    var fit =
                        new ChainLadder(
                            columns.triangle(rows, unit, reading.valuationDate(), place, warnings),
                            tail,
                            warnings);
                    reading.record(risk, "rows", rows.size());
                    describe(risk, fit, tail, reading);
                    return fit;
                  });
            });
    return fits;
  }

  private static Map<String, List<Table.Row>> split(String name, Setting section, Table table) {
    List<Table.Row> rows = RowFilter.apply(section, table);
    if (!section.has("by")) {
      section.refuse("applies only with `by`. Remove it.", "prefix", "skip_refused");
      return Map.of(name, rows);
    }
    int column = table.column(section.get("by").text());
    String prefix = section.find("prefix").map(Setting::text).orElse("");
    Map<String, List<Table.Row>> groups = new TreeMap<>();
    for (Table.Row row : rows) {
      if (row.text(column).isEmpty()) {
        throw row.place()
            .error(
                "column "
                    + Words.quote(table.header().text(column))
                    + " is blank, so the row belongs to no risk. Fill it in, or remove the row.");
      }
      groups.computeIfAbsent(prefix + row.text(column), unused -> new ArrayList<>()).add(row);
    }
    return groups;
  }

  private static void describe(String risk, ChainLadder fit, double tail, Reading reading) {
    Triangle triangle = fit.triangle();
    reading.record(risk, "first_origin", triangle.originYear(0));
    reading.record(risk, "last_origin", triangle.originYear(triangle.origins() - 1));
    reading.record(risk, "first_age_months", triangle.age(0));
    reading.record(risk, "last_age_months", triangle.age(triangle.steps() - 1));
    reading.record(risk, "paid_to_date", triangle.paidToDate());
    double[] factors = fit.factors();
    for (int step = 0; step < factors.length; step++) {
      reading.record(risk, "factor_" + (step + 1), factors[step]);
    }
    reading.record(risk, "tail", tail);
    fit.mackStandardError().ifPresent(error -> reading.record(risk, "mack_std_error", error));
    if (DevelopmentUnit.isCalendarYear(triangle.originYear(0))
        && triangle.asAt().isBefore(reading.valuationDate())) {
      reading.warn(
          "%s: the triangle ends on %s, before the valuation date %s. Its future payments are timed as if it ended on the valuation date."
              .formatted(risk, triangle.asAt(), reading.valuationDate()));
    }
  }
}
