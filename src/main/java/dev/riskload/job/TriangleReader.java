package dev.riskload.job;

import dev.riskload.fit.ChainLadder;
import dev.riskload.fit.DecayTail;
import dev.riskload.fit.DevelopmentUnit;
import dev.riskload.fit.History;
import dev.riskload.fit.Triangle;
import dev.riskload.fit.TriangleColumns;
import dev.riskload.input.Place;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** Reads a reserve's {@code triangle} section, and fits a chain ladder to each triangle in it. */
final class TriangleReader {
  private static final int FEWEST_LOSS_RATIOS = 3;

  /**
   * {@code lossRatioCv} is the ultimate loss ratios' coefficient of variation, if there are any.
   */
  record Fit(ChainLadder ladder, OptionalDouble lossRatioCv) {}

  private final Setting section;
  private final Reading reading;
  private final Table table;
  private final TriangleColumns columns;
  private final TriangleColumns.Rules rules;
  private final boolean statedCumulative;

  private TriangleReader(Setting section, Reading reading) {
    this.section = section;
    this.reading = reading;
    section.allow(
        Reading.tableKeysAnd(
            "origin",
            "development",
            "value",
            "cumulative",
            "premium",
            "where",
            "by",
            "prefix",
            "skip_refused",
            "tail",
            "development_unit"));
    String origin = section.get("origin").text();
    List<String> longForm =
        section.has("development") || section.has("value")
            ? List.of(section.get("development").text(), section.get("value").text())
            : List.of();
    table = reading.table(section, Stream.concat(Stream.of(origin), longForm.stream()).toList());
    columns = new TriangleColumns(table, origin, longForm, Reading.dateOrder(section));
    DevelopmentUnit unit =
        section
            .getOrDefault("development_unit", Words.key(columns.evidentUnit()))
            .choice(DevelopmentUnit.class);
    statedCumulative = section.has("cumulative");
    rules =
        new TriangleColumns.Rules(
            unit, section.getOrDefault("cumulative", "true").flag(), reading.valuationDate());
  }

  /** A fitter by the name of its risk: one, or with {@code by} one for each value. */
  static SortedMap<String, Supplier<Fit>> read(String name, Setting section, Reading reading) {
    var reader = new TriangleReader(section, reading);
    SortedMap<String, Supplier<Fit>> fits = new TreeMap<>();
    reader
        .split(name)
        .forEach(
            (risk, rows) -> {
              Reading.requireName(risk, section);
              fits.put(risk, () -> reader.fit(risk, rows));
            });
    return fits;
  }

  private Map<String, List<Table.Row>> split(String name) {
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
      groups
          .computeIfAbsent(
              prefix + RowFilter.canonical(row.text(column)), unused -> new ArrayList<>())
          .add(row);
    }
    return groups;
  }

  private Fit fit(String risk, List<Table.Row> rows) {
    Consumer<String> warnings = warning -> reading.warn(risk + ": " + warning);
    Place place =
        Place.of(section.place() + ": " + risk + " in " + table.header().place().source());
    Triangle triangle = columns.triangle(rows, rules, place, warnings);
    if (!statedCumulative && triangle.mostlyFalls()) {
      throw place.error(
          "the amounts mostly fall with age, as increments do. Add `cumulative: false`, or `cumulative: true` if that is meant.");
    }
    var ladder = new ChainLadder(triangle, warnings);
    Setting tail = section.getOrDefault("tail", "1");
    ladder =
        ladder.withTail(
            tail.is("fit")
                ? DecayTail.fit(ladder.factors(), 12 / (triangle.age(1) - triangle.age(0)))
                    .filter(factors -> Arrays.stream(factors).reduce(1, (a, b) -> a * b) <= 100)
                    .orElseThrow(
                        () ->
                            place.error(
                                "the factors above 1 do not decay, so no tail fits them. Give `tail` as a number."))
                : new double[] {
                  tail.number(
                      factor -> factor >= 0.5 && factor <= 100,
                      "`fit`, or a factor from 0.5 to 100, such as 1.05")
                });
    reading.record(risk, "rows", rows.size());
    describe(risk, ladder);
    reading.addHistory(risk, new History(History.Kind.RESIDUALS, ladder.residuals()));
    return new Fit(
        ladder,
        section.has("premium")
            ? lossRatios(
                risk,
                ladder,
                columns.premiums(rows, rules, triangle, section.get("premium").text()))
            : OptionalDouble.empty());
  }

  /** Origins with no positive premium have no loss ratio. */
  private OptionalDouble lossRatios(String risk, ChainLadder ladder, double[] premiums) {
    SortedMap<String, Double> ratios = new TreeMap<>();
    IntStream.range(0, premiums.length)
        .filter(origin -> premiums[origin] > 0)
        .forEach(
            origin ->
                ratios.put(
                    ladder.triangle().origin(origin).toString(),
                    ladder.ultimate(origin) / premiums[origin]));
    if (ratios.size() < premiums.length) {
      reading.warn(
          risk
              + ": "
              + (premiums.length - ratios.size())
              + " origins have no positive premium, and so no loss ratio.");
    }
    reading.addHistory(risk, new History(History.Kind.LOSS_RATIOS, ratios));
    double[] values = ratios.values().stream().mapToDouble(ratio -> ratio).toArray();
    if (values.length < FEWEST_LOSS_RATIOS || !(StatUtils.mean(values) > 0)) {
      return OptionalDouble.empty();
    }
    double variation = Math.sqrt(StatUtils.variance(values)) / StatUtils.mean(values);
    reading.record(risk, "loss_ratio_mean", StatUtils.mean(values));
    reading.record(risk, "loss_ratio_cv", variation);
    reading.record(risk, "accident_year_duration", ladder.groundUpDuration());
    return OptionalDouble.of(variation);
  }

  private void describe(String risk, ChainLadder ladder) {
    Triangle triangle = ladder.triangle();
    reading.record(risk, "first_origin", triangle.origin(0).getYear());
    reading.record(risk, "last_origin", triangle.origin(triangle.origins() - 1).getYear());
    reading.record(risk, "first_age_months", triangle.age(0));
    reading.record(risk, "last_age_months", triangle.age(triangle.steps() - 1));
    reading.record(risk, "paid_to_date", triangle.paidToDate());
    double[] factors = ladder.factors();
    for (int step = 0; step < factors.length; step++) {
      reading.record(risk, "factor_" + (step + 1), factors[step]);
    }
    reading.record(risk, "tail", ladder.tail());
    ladder.mackStandardError().ifPresent(error -> reading.record(risk, "mack_std_error", error));
    if (DevelopmentUnit.isCalendarYear(triangle.origin(0).getYear())
        && triangle.asAt().isBefore(reading.valuationDate())) {
      reading.warn(
          "%s: the triangle ends on %s, before the valuation date %s. Its future payments are timed as if it ended on the valuation date."
              .formatted(risk, triangle.asAt(), reading.valuationDate()));
    }
  }
}
