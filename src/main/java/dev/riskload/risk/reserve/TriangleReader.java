package dev.riskload.risk.reserve;

import dev.riskload.input.Place;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.RowFilter;
import dev.riskload.job.Setting;
import dev.riskload.job.Tables;
import dev.riskload.model.Fitting;
import dev.riskload.model.History;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** Reads a reserve's {@code triangle} section, and fits a chain ladder to each triangle in it. */
final class TriangleReader {
  private static final Key<String> ORIGIN = Key.text("origin");
  private static final Key<String> DEVELOPMENT = Key.text("development");
  private static final Key<String> VALUE = Key.text("value");
  private static final Key<Boolean> CUMULATIVE = Key.flag("cumulative").orElse(true);
  private static final Key<String> PREMIUM = Key.text("premium");
  static final Key<String> BY = Key.text("by");
  private static final Key<String> PREFIX = Key.text("prefix");
  static final Key<Boolean> SKIP_REFUSED = Key.flag("skip_refused").orElse(false);
  private static final Key<Setting> TAIL = Key.any("tail").orElse(1);
  private static final Key<DevelopmentUnit> UNIT =
      Key.choice("development_unit", DevelopmentUnit.class);
  private static final Keys COLUMNS = Keys.of(ORIGIN, DEVELOPMENT, VALUE, CUMULATIVE, PREMIUM);
  static final Keys KEYS =
      Keys.of(Tables.KEYS, COLUMNS, Tables.WHERE, BY, PREFIX, SKIP_REFUSED, TAIL, UNIT);

  private static final int FEWEST_LOSS_RATIOS = 3;

  /** {@code lossRatioCv} is the coefficient of variation of any ultimate loss ratios. */
  record Fit(ChainLadder ladder, OptionalDouble lossRatioCv) {}

  private final Setting section;
  private final Fitting fitting;
  private final Table table;
  private final TriangleColumns columns;
  private final TriangleColumns.Rules rules;

  private TriangleReader(Setting section, Fitting fitting) {
    this.section = section;
    this.fitting = fitting;

    String origin = section.get(ORIGIN);
    boolean wide = !section.has(DEVELOPMENT) && !section.has(VALUE);
    List<String> longForm =
        wide ? List.of() : List.of(section.get(DEVELOPMENT), section.get(VALUE));
    List<String> names = Stream.concat(Stream.of(origin), longForm.stream()).toList();
    table = fitting.tables().read(section, names);
    columns = new TriangleColumns(table, origin, longForm, Tables.dateOrder(section));
    DevelopmentUnit unit = section.get(UNIT.orElse(Words.key(columns.evidentUnit())));
    rules = new TriangleColumns.Rules(unit, section.get(CUMULATIVE), fitting.valuationDate());
  }

  /** A fitter by the name of its risk: one, or with {@code by} one for each value. */
  static SortedMap<String, Supplier<Fit>> read(String name, Setting section, Fitting fitting) {
    var reader = new TriangleReader(section, fitting);
    SortedMap<String, Supplier<Fit>> fits = new TreeMap<>();
    Map<String, List<Table.Row>> lines = reader.split(name);
    lines.forEach(
        (risk, rows) -> fits.put(section.requireName(risk), () -> reader.fit(risk, rows)));
    return fits;
  }

  private Map<String, List<Table.Row>> split(String name) {
    List<Table.Row> rows = RowFilter.apply(section, table);
    if (!section.has(BY)) {
      section.refuse("applies only with `by`. Remove it.", PREFIX, SKIP_REFUSED);
      return Map.of(name, rows);
    }
    int column = table.column(section.get(BY));
    String prefix = section.find(PREFIX).orElse("");
    Map<String, List<Table.Row>> groups = new TreeMap<>();
    for (Table.Row row : rows) {
      if (row.text(column).isEmpty()) {
        throw row.error(
            "column %s is blank, so the row belongs to no risk. Fill it in, or remove the row.",
            Words.quote(table.header().text(column)));
      }
      String risk = prefix + RowFilter.canonical(row.text(column));
      groups.computeIfAbsent(risk, unused -> new ArrayList<>()).add(row);
    }
    return groups;
  }

  private Fit fit(String risk, List<Table.Row> rows) {
    TriangleColumns.Warnings warnings =
        (message, values) -> fitting.warn("%s: %s", risk, Words.format(message, values));
    Place place =
        Place.of(section.place() + ": " + risk + " in " + table.header().place().source());
    Triangle triangle = columns.triangle(rows, rules, place, warnings);
    if (!section.has(CUMULATIVE) && triangle.mostlyFalls()) {
      throw place.error(
          "the amounts mostly fall with age, as increments do. Add `cumulative: false`, or `cumulative: true` if that is meant.");
    }
    var ladder = new ChainLadder(triangle, warnings::warn);
    Setting tail = section.get(TAIL);
    String range = "`fit`, or a factor from 0.5 to 100, such as 1.05";
    DoublePredicate valid = factor -> factor >= 0.5 && factor <= 100;
    ladder =
        tail.is("fit") ? ladder.withDecayingTail() : ladder.withTail(tail.number(valid, range));
    fitting.record(risk, "rows", rows.size());
    describe(risk, ladder);
    fitting.addHistory(risk, new History(History.Kind.RESIDUALS, ladder.residuals()));
    if (!section.has(PREMIUM)) {
      return new Fit(ladder, OptionalDouble.empty());
    }
    double[] premiums = columns.premiums(rows, rules, triangle, section.get(PREMIUM));
    return new Fit(ladder, lossRatios(risk, ladder, premiums));
  }

  /** Origins with no positive premium have no loss ratio. */
  private OptionalDouble lossRatios(String risk, ChainLadder ladder, double[] premiums) {
    SortedMap<String, Double> ratios = new TreeMap<>();
    for (int i = 0; i < premiums.length; i++) {
      if (premiums[i] > 0) {
        ratios.put(ladder.triangle().origin(i).toString(), ladder.ultimate(i) / premiums[i]);
      }
    }
    if (ratios.size() < premiums.length) {
      fitting.warn(
          "%s: %s origins have no positive premium, and so no loss ratio.",
          risk, premiums.length - ratios.size());
    }
    fitting.addHistory(risk, new History(History.Kind.LOSS_RATIOS, ratios));
    double[] values = ratios.values().stream().mapToDouble(ratio -> ratio).toArray();
    if (values.length < FEWEST_LOSS_RATIOS || !(StatUtils.mean(values) > 0)) {
      return OptionalDouble.empty();
    }
    double variation = Math.sqrt(StatUtils.variance(values)) / StatUtils.mean(values);
    fitting.record(risk, "loss_ratio_mean", StatUtils.mean(values));
    fitting.record(risk, "loss_ratio_cv", variation);
    fitting.record(risk, "accident_year_duration", ladder.groundUpDuration());
    return OptionalDouble.of(variation);
  }

  private void describe(String risk, ChainLadder ladder) {
    Triangle triangle = ladder.triangle();
    fitting.record(risk, "first_origin", triangle.origin(0).getYear());
    fitting.record(risk, "last_origin", triangle.origin(triangle.origins() - 1).getYear());
    fitting.record(risk, "first_age_months", triangle.age(0));
    fitting.record(risk, "last_age_months", triangle.age(triangle.steps() - 1));
    fitting.record(risk, "paid_to_date", triangle.paidToDate());
    double[] factors = ladder.factors();
    for (int step = 0; step < factors.length; step++) {
      fitting.record(risk, "factor_" + (step + 1), factors[step]);
    }
    fitting.record(risk, "tail", ladder.tail());
    ladder.mackStandardError().ifPresent(error -> fitting.record(risk, "mack_std_error", error));
    if (DevelopmentUnit.isCalendarYear(triangle.origin(0).getYear())
        && triangle.asAt().isBefore(fitting.valuationDate())) {
      fitting.warn(
          "%s: the triangle ends on %s, before the valuation date %s. Its future payments are timed as if it ended on the valuation date.",
          risk, triangle.asAt(), fitting.valuationDate());
    }
  }
}
