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
import dev.riskload.model.RiskKeys;
import dev.riskload.model.RiskModel;
import dev.riskload.risk.catastrophe.NamedColumns.Role;
import dev.riskload.risk.sample.SampleRisk;
import dev.riskload.risk.sample.ScenarioTable;
import dev.riskload.risk.sample.YearOfEvents;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
  private static final Key<Setting> YEARS = Key.any("years");
  private static final Key<Setting> OCCURRENCES =
      Key.section("occurrences", Tables.KEYS, EVENT.key(), YEAR.key());

  public static final RiskModel MODEL =
      new RiskModel(
          "year_table",
          Keys.of(
              RiskKeys.STATIC,
              Tables.KEYS,
              Tables.WHERE,
              NamedColumns.CATALOGUE,
              RiskKeys.RETURN_PERIODS,
              YEARS,
              OasisSamples.SAMPLES,
              OasisSamples.USE,
              YEAR.key(),
              EVENT.key(),
              LOSS.key(),
              SAMPLE.key(),
              OCCURRENCES),
          NamedColumns::ofOneCatalogue,
          YearTableReader::read);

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
    members.forEach(
        (name, section) -> {
          sizes.add(reader.readTable(name, section));
          if (sizes.size() > 1 || reader.losses.size() > sizes.iterator().next().rows) {
            throw section.error(
                "does not have the same years, samples, and event and date columns as %s. Make them agree, or give unrelated tables each a `catalogue` name.",
                members.firstKey());
          }
        });
    Size size = sizes.iterator().next();
    List<YearOfEvents> years =
        reader.losses.values().stream()
            .map(
                samples ->
                    new YearOfEvents(
                        samples.values().stream()
                            .map(events -> events.values().toArray(double[][]::new))
                            .toList(),
                        size.averaged))
            .toList();
    List<Risk> made =
        SampleRisk.of(members, fitting, ScenarioTable.ofYears(reader.risks, years, size.rows));
    made.forEach(
        risk ->
            fitting.record(
                risk.name(), "average_annual_loss", risk.atOnce().orElseThrow().expected()));
    return made;
  }

  private Size readTable(String name, Setting section) {
    var columns = new NamedColumns(section, fitting, YEAR, EVENT, LOSS, SAMPLE);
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
    int[] dateColumns =
        Stream.of("Month", "Day", "Hour", "Minute")
            .flatMapToInt(part -> table.find(part).stream())
            .toArray();
    Set<String> labels = new HashSet<>();
    for (Table.Row row : rows.stream().filter(samples::uses).toList()) {
      List<String> struck = yearsOf.apply(row);
      for (int strike = 0; strike < struck.size(); strike++) {
        String label = struck.get(strike);
        if (label.isEmpty() || (labels.add(label) && labels.size() > years)) {
          throw row.error(
              label.isEmpty()
                  ? "the year is blank. Fill it in."
                  : "the table has more than " + years + " years with a loss. Correct `years`.");
        }
        String key = NamedColumns.eventKey(name, row, event);
        String sample = samples.label(row);
        double[] byRisk =
            losses
                .computeIfAbsent(
                    samples.averaged() > 1 ? label : label + "\n" + sample,
                    unused -> new TreeMap<>())
                .computeIfAbsent(sample, unused -> new TreeMap<>())
                .computeIfAbsent(
                    key + "\n" + strike + occurrence(dateColumns, row),
                    unused -> new double[risks.size()]);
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
    return new Size(
        years * samples.perYear(), samples.averaged(), event.isPresent(), dateColumns.length);
  }

  private static Function<Table.Row, List<String>> yearIn(int column) {
    return row -> List.of(RowFilter.canonical(row.text(column)));
  }

  /**
   * For a table of losses by event: the years in which another table says that each event occurs.
   */
  private Function<Table.Row, List<String>> occurrences(Setting section, int eventColumn) {
    var columns = new NamedColumns(section, fitting, YEAR, EVENT, LOSS, SAMPLE);
    int event = columns.require(EVENT);
    int year = columns.require(YEAR);
    Map<String, List<String>> years =
        columns.table().rows().stream()
            .collect(
                Collectors.groupingBy(
                    row -> RowFilter.canonical(row.text(event)),
                    Collectors.mapping(
                        row -> RowFilter.canonical(row.text(year)), Collectors.toList())));
    return row ->
        Optional.ofNullable(years.get(RowFilter.canonical(row.text(eventColumn))))
            .orElseThrow(
                () ->
                    row.error(
                        "the event %s is not among the `occurrences`. Add it there, or remove this row.",
                        Words.quote(row.text(eventColumn))));
  }

  /** An event may strike twice in a year; Oasis tells the occurrences apart by their dates. */
  private static String occurrence(int[] dateColumns, Table.Row row) {
    return Arrays.stream(dateColumns)
        .mapToObj(column -> "\n" + row.text(column).replaceFirst("^0+(?=.)", ""))
        .collect(Collectors.joining());
  }

  /**
   * Years with no loss have no rows, so their number must be stated, or follow from the weights.
   */
  private static long years(Setting section, Table table, List<Table.Row> rows) {
    Optional<Setting> years = section.find(YEARS);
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
        years = Optional.of(section.get(YEARS.orElse(Math.round(1 / weight))));
      }
      if (years.isPresent() && Math.abs(weight - 1 / years.get().positive()) > WEIGHT_ROUNDING) {
        throw years
            .get()
            .error(
                "disagrees with the table's PeriodWeight of %s. Correct it, or remove it.", weight);
      }
    }
    if (years.isEmpty()) {
      throw section.error(
          "has no `years`. Years with no loss are absent from such a table, so give the number simulated.");
    }
    return years.get().wholeNumber(1, MAX_YEARS);
  }
}
