package dev.riskload.risk.catastrophe;

import dev.riskload.input.Numbers;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.RowFilter;
import dev.riskload.job.Setting;
import dev.riskload.job.Tables;
import dev.riskload.model.Fitting;
import dev.riskload.model.Risk;
import dev.riskload.model.RiskModel;
import dev.riskload.risk.catastrophe.NamedColumns.Role;
import dev.riskload.risk.sample.SampleRisk;
import dev.riskload.risk.sample.ScenarioTable;
import dev.riskload.risk.sample.YearOfEvents;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Reads the risks with {@code model: year_table} that share one catalogue of years. */
public final class YearTableReader {
  private static final long MAX_YEARS = 1_000_000_000;

  /** Oasis prints a period's weight with six decimals. */
  private static final double WEIGHT_ROUNDING = 5.1e-7;

  /** An Oasis table's {@code Year} is a calendar label, so {@code Period} comes first. */
  private static final String PERIOD = "Period";

  private static final Role YEAR = new Role("year", PERIOD, "Year", "period_no", "YearId", "Trial");
  private static final Role EVENT = new Role("event", "EventId", "event_id", "event");
  private static final Role LOSS = new Role("loss", "Loss", "MeanLoss");
  private static final Role SAMPLE = new Role("sample", "SampleId");
  private static final List<String> DATE_PARTS = List.of("Month", "Day", "Hour", "Minute");
  private static final Key<Setting> YEARS = Key.any("years");
  private static final Key<Setting> OCCURRENCES =
      Key.section("occurrences", Tables.KEYS, EVENT.key(), YEAR.key());

  private static final List<Role> ROLES = List.of(YEAR, EVENT, LOSS, SAMPLE);
  private static final Keys KEYS =
      Keys.of(NamedColumns.KEYS, YEARS, OasisSamples.KEYS, Role.keys(ROLES), OCCURRENCES);

  public static final RiskModel MODEL =
      new RiskModel("year_table", KEYS, NamedColumns::ofOneCatalogue, YearTableReader::read);

  /** The rows of the result, how many samples each is the mean of, and what identifies an event. */
  private record Size(long rows, long averaged, boolean eventIds, int dateColumns) {}

  private final Fitting fitting;
  private final List<String> risks;

  /** By row of the result, then by sample, event and risk. */
  private final SortedMap<String, SortedMap<String, SortedMap<String, double[]>>> losses =
      new TreeMap<>();

  private YearTableReader(List<String> risks, Fitting fitting) {
    this.risks = risks;
    this.fitting = fitting;
  }

  private static List<Risk> read(SortedMap<String, Setting> members, Fitting fitting) {
    var reader = new YearTableReader(List.copyOf(members.keySet()), fitting);
    Set<Size> sizes = new HashSet<>();
    for (var member : members.entrySet()) {
      Setting section = member.getValue();
      sizes.add(reader.readTable(member.getKey(), section));
      if (sizes.size() > 1 || reader.losses.size() > sizes.iterator().next().rows) {
        throw section.error(
            "does not have the same years, samples, and event and date columns as %s. Make them agree, or give unrelated tables each a `catalogue` name.",
            members.firstKey());
      }
    }
    Size size = sizes.iterator().next();
    List<YearOfEvents> years = new ArrayList<>();
    for (var samples : reader.losses.values()) {
      List<List<double[]>> events =
          samples.values().stream().map(sample -> List.copyOf(sample.values())).toList();
      years.add(new YearOfEvents(events, size.averaged));
    }
    var table = ScenarioTable.ofYears(reader.risks, years, size.rows);
    List<Risk> made = SampleRisk.of(members, fitting, table);
    for (Risk risk : made) {
      fitting.record(risk.name(), "average_annual_loss", risk.atOnce().orElseThrow().expected());
    }
    return made;
  }

  private Size readTable(String name, Setting section) {
    var columns = new NamedColumns(section, fitting, ROLES);
    Table table = columns.table();
    table.find(PERIOD).ifPresent(unused -> columns.prefer(YEAR, PERIOD));
    Function<Table.Row, List<String>> yearsOf =
        section.has(OCCURRENCES)
            ? occurrences(section.get(OCCURRENCES), columns.require(EVENT))
            : yearIn(columns.require(YEAR));
    OptionalInt event = columns.find(EVENT);
    ToDoubleFunction<Table.Row> loss = columns.amounts(LOSS);
    List<Table.Row> rows = RowFilter.apply(section, table);
    var samples = new OasisSamples(section, table, columns.find(SAMPLE), rows);
    long years = years(section, table, rows);
    int[] dates = DATE_PARTS.stream().flatMapToInt(part -> table.find(part).stream()).toArray();
    Set<String> labels = new HashSet<>();
    for (Table.Row row : rows.stream().filter(samples::uses).toList()) {
      List<String> struck = yearsOf.apply(row);
      for (int strike = 0; strike < struck.size(); strike++) {
        String label = struck.get(strike);
        if (label.isEmpty()) {
          throw row.error("the year is blank. Fill it in.");
        }
        if (labels.add(label) && labels.size() > years) {
          throw row.error("the table has more than %d years with a loss. Correct `years`.", years);
        }
        String key =
            NamedColumns.eventKey(name, row, event) + "\n" + strike + occurrence(dates, row);
        String sample = samples.label(row);
        String year = samples.averaged() > 1 ? label : label + "\n" + sample;
        var bySample = losses.computeIfAbsent(year, unused -> new TreeMap<>());
        var byEvent = bySample.computeIfAbsent(sample, unused -> new TreeMap<>());
        double[] byRisk = byEvent.computeIfAbsent(key, unused -> new double[risks.size()]);
        byRisk[risks.indexOf(name)] += loss.applyAsDouble(row);
      }
    }
    if (labels.isEmpty()) {
      throw section.error(
          "has no rows of the kind that `use` asks for. Check that key, and `where`.");
    }
    fitting.record(name, "years", (double) years);
    fitting.record(name, "samples", (double) samples.perYear());
    fitting.record(name, "years_with_loss", labels.size());
    NamedColumns.warnIfNoIds(name, risks, event, fitting);
    return new Size(years * samples.perYear(), samples.averaged(), event.isPresent(), dates.length);
  }

  private static Function<Table.Row, List<String>> yearIn(int column) {
    return row -> List.of(RowFilter.canonical(row.text(column)));
  }

  /** For a table of losses by event: the years in which another table has each event occur. */
  private Function<Table.Row, List<String>> occurrences(Setting section, int eventColumn) {
    var columns = new NamedColumns(section, fitting, ROLES);
    int event = columns.require(EVENT);
    int year = columns.require(YEAR);
    Map<String, List<String>> years = new HashMap<>();
    for (Table.Row row : columns.table().rows()) {
      String id = RowFilter.canonical(row.text(event));
      years
          .computeIfAbsent(id, unused -> new ArrayList<>())
          .add(RowFilter.canonical(row.text(year)));
    }
    return row -> {
      List<String> struck = years.get(RowFilter.canonical(row.text(eventColumn)));
      if (struck == null) {
        throw row.error(
            "the event %s is not among the `occurrences`. Add it there, or remove this row.",
            Words.quote(row.text(eventColumn)));
      }
      return struck;
    };
  }

  /** An event may strike twice in a year; Oasis tells the occurrences apart by their dates. */
  private static String occurrence(int[] dateColumns, Table.Row row) {
    return Arrays.stream(dateColumns)
        .mapToObj(column -> "\n" + row.text(column).replaceFirst("^0+(?=.)", ""))
        .collect(Collectors.joining());
  }

  /** Years with no loss have no rows, so their number is stated, or follows from the weights. */
  private static long years(Setting section, Table table, List<Table.Row> rows) {
    Setting years = section.find(YEARS).orElse(null);
    OptionalInt column = table.find("PeriodWeight");
    if (column.isPresent()) {
      Numbers numbers = table.numbers(column.getAsInt());
      double weight = numbers.read(rows.get(0), column.getAsInt());
      for (Table.Row row : rows) {
        if (numbers.read(row, column.getAsInt()) != weight) {
          throw row.error(
              "the periods have unequal weights, which a year table cannot use. Sum each period, and read it with `model: sample` and `probability`.");
        }
      }
      if (weight > 0 && Math.abs(1 / weight - Math.rint(1 / weight)) < 1e-6) {
        years = section.get(YEARS.orElse(Math.round(1 / weight)));
      }
      if (years != null && Math.abs(weight - 1 / years.positive()) > WEIGHT_ROUNDING) {
        throw years.error(
            "disagrees with the table's PeriodWeight of %s. Correct it, or remove it.", weight);
      }
    }
    if (years == null) {
      throw section.error(
          "has no `years`. Years with no loss are absent from such a table, so give the number simulated.");
    }
    return years.wholeNumber(1, MAX_YEARS);
  }
}
