package dev.riskload.risk.catastrophe;

import dev.riskload.input.Cells;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Ledger;
import dev.riskload.job.Outcome;
import dev.riskload.job.Setting;
import dev.riskload.job.Sums;
import dev.riskload.job.Tables;
import dev.riskload.model.Fitting;
import dev.riskload.model.LineColumns;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the risks with {@code model: year_table} that share one catalogue of years. */
public final class YearTableReader {

  /** An Oasis table's {@code Year} is a calendar label, so {@code Period} comes first. */
  private static final String PERIOD = "Period";

  private static final Role YEAR = new Role("year", PERIOD, "Year", "period_no", "YearId", "Trial");
  private static final Role EVENT = new Role("event", "EventId", "event_id", "event");
  private static final Role LOSS = new Role("loss", "Loss", "MeanLoss").or("mean");
  private static final Role SAMPLE = new Role("sample", "SampleId").or("sidx");
  private static final List<String> DATE_PARTS = List.of("Month", "Day", "Hour", "Minute");
  private static final List<String> KTOOLS_DATE_PARTS =
      List.of("occ_month", "occ_day", "occ_date_id");
  private static final Key<Setting> OCCURRENCES =
      Key.section("occurrences", Tables.KEYS, EVENT.key(), YEAR.key());

  private static final List<Role> ROLES = List.of(YEAR, EVENT, LOSS, SAMPLE);
  private static final Keys KEYS =
      Keys.of(
          NamedColumns.KEYS,
          LineColumns.KEYS,
          SimulatedYears.YEARS,
          SimulatedYears.WEIGHT,
          OasisSamples.KEYS,
          Role.keys(ROLES),
          OCCURRENCES);

  public static final RiskModel MODEL =
      new RiskModel("year_table", KEYS, NamedColumns::ofOneCatalogue, YearTableReader::read)
          .byLine(List.of());

  /** The rows of the result, how many samples each is the mean of, and what identifies an event. */
  private record Size(
      long rows, long averaged, boolean eventIds, int dateColumns, boolean hasLosses) {}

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
    long mostRows = 1;
    for (var member : members.entrySet()) {
      Setting section = member.getValue();
      Size own = reader.readTable(member.getKey(), section);
      mostRows = Math.max(mostRows, own.rows);
      // A table with no losses fits any catalogue.
      if (own.hasLosses) {
        sizes.add(own);
      }
      if (sizes.size() > 1 || reader.losses.size() > mostRows) {
        throw section.error(
            "does not have the same years, samples, and event and date columns as %s. Make them agree, or give unrelated tables each a `catalogue` name.",
            members.firstKey());
      }
    }
    Size size = sizes.stream().findFirst().orElse(new Size(mostRows, 1, false, 0, false));
    List<YearOfEvents> years = new ArrayList<>();
    for (var samples : reader.losses.values()) {
      List<List<double[]>> events =
          samples.values().stream().map(sample -> List.copyOf(sample.values())).toList();
      years.add(new YearOfEvents(events, size.averaged));
    }
    var table =
        ScenarioTable.ofYears(reader.risks, years, size.rows, fitting.exchangeRates(members));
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
            ? occurrences(name, section.get(OCCURRENCES), columns.require(EVENT))
            : yearIn(columns.require(YEAR));
    OptionalInt event = columns.find(EVENT);
    ToDoubleFunction<Table.Row> loss = columns.amounts(LOSS);
    Ledger ledger = fitting.tables().ledger(name, section, table, columns.require(LOSS)).sifted();
    var samples = new OasisSamples(section, table, columns.find(SAMPLE), ledger.rows());
    Set<String> labels = new HashSet<>();
    ledger.rows().stream().filter(samples::uses).forEach(row -> labels.addAll(yearsOf.apply(row)));
    long years = SimulatedYears.of(section, ledger, labels);
    List<Table.Row> others = ledger.leaveOut(Outcome.OTHER_SAMPLE, row -> !samples.uses(row));
    List<Table.Row> rows = ledger.rows();
    if (rows.isEmpty()
        && others.stream()
            .anyMatch(row -> samples.mayBeWanted(row) && loss.applyAsDouble(row) > 0)) {
      throw others
          .get(0)
          .error(
              "the table has losses, but only in rows of another kind of sample, such as this one. Choose the kind with `use`: samples, sample_mean or analytical.");
    }
    // The tables of one catalogue must tell occurrences apart in the same way, as Oasis's do.
    Stream<String> parts =
        Stream.concat(
            DATE_PARTS.stream(), risks.size() == 1 ? KTOOLS_DATE_PARTS.stream() : Stream.empty());
    int[] dates = parts.flatMapToInt(part -> table.find(part).stream()).toArray();
    Function<Table.Row, String> eventOf =
        row -> NamedColumns.eventKey(name, row, event) + occurrence(dates, row);
    IntStream known =
        Stream.of(columns.taken(), IntStream.of(dates), samples.typeColumn().stream())
            .flatMapToInt(each -> each);
    examineSums(
        ledger,
        known.toArray(),
        row ->
            List.of(
                yearsOf.apply(row),
                event.isPresent() ? eventOf.apply(row) : "",
                samples.label(row)),
        event.isPresent());
    for (Table.Row row : rows) {
      List<String> struck = yearsOf.apply(row);
      for (int strike = 0; strike < struck.size(); strike++) {
        String label = struck.get(strike);
        if (label.isEmpty()) {
          throw row.error("the year is blank. Fill it in.");
        }
        if (loss.applyAsDouble(row) > 0) {
          String sample = samples.label(row);
          String year = samples.averaged() > 1 ? label : label + "\n" + sample;
          var bySample = losses.computeIfAbsent(year, unused -> new TreeMap<>());
          var byEvent = bySample.computeIfAbsent(sample, unused -> new TreeMap<>());
          double[] byRisk =
              byEvent.computeIfAbsent(
                  eventOf.apply(row) + "\n" + strike, unused -> new double[risks.size()]);
          byRisk[risks.indexOf(name)] += loss.applyAsDouble(row);
        }
      }
    }
    boolean hasLosses = rows.stream().anyMatch(row -> loss.applyAsDouble(row) > 0);
    if (!hasLosses) {
      fitting.warnOfNoLosses(name);
    }
    fitting.record(name, "years", (double) years);
    fitting.record(name, "samples", (double) samples.perYear());
    fitting.record(name, "years_with_loss", labels.size());
    NamedColumns.warnIfNoIds(name, risks, event, fitting);
    return new Size(
        years * samples.perYear(), samples.averaged(), event.isPresent(), dates.length, hasLosses);
  }

  /** With no ids, each row is an event, and only its year is shared. */
  private static void examineSums(
      Ledger ledger, int[] known, Function<Table.Row, Object> cell, boolean eventIds) {
    var sums = new Sums(ledger, ledger.rows(), IntStream.of(known));
    if (eventIds) {
      sums.requireNamed(cell)
          .ifPresent(
              row ->
                  ledger.remark(
                      "An event's rows in one year are added, as at line %s.", row.place().line()));
    } else {
      sums.requireKindsNamed(cell);
    }
    sums.requireOnePopulation();
  }

  private static Function<Table.Row, List<String>> yearIn(int column) {
    return row -> List.of(Cells.canonical(row.text(column)));
  }

  /** For a table of losses by event: the years in which another table has each event occur. */
  private Function<Table.Row, List<String>> occurrences(
      String name, Setting section, int eventColumn) {
    var columns = new NamedColumns(section, fitting, ROLES);
    int event = columns.require(EVENT);
    int year = columns.require(YEAR);
    Map<String, List<String>> years = new HashMap<>();
    for (Table.Row row :
        fitting.tables().ledger(name, section, columns.table()).sifted().someRows()) {
      String id = Cells.canonical(row.text(event));
      years.computeIfAbsent(id, unused -> new ArrayList<>()).add(Cells.canonical(row.text(year)));
    }
    return row -> {
      List<String> struck = years.get(Cells.canonical(row.text(eventColumn)));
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
    return dateColumns.length == 0
        ? ""
        : Arrays.stream(dateColumns)
            .mapToObj(column -> "\n" + row.text(column).replaceFirst("^0+(?=.)", ""))
            .collect(Collectors.joining());
  }
}
