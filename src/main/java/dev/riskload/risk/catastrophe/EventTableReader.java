package dev.riskload.risk.catastrophe;

import dev.riskload.input.Meaning;
import dev.riskload.input.Place;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Ledger;
import dev.riskload.job.Setting;
import dev.riskload.job.Sums;
import dev.riskload.job.Tables;
import dev.riskload.model.Fitting;
import dev.riskload.model.LineColumns;
import dev.riskload.model.Risk;
import dev.riskload.model.RiskKeys;
import dev.riskload.model.RiskModel;
import dev.riskload.model.Timing;
import dev.riskload.pricing.Side;
import dev.riskload.risk.catastrophe.NamedColumns.Role;
import dev.riskload.risk.claims.EventRisk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Reads the risks with {@code model: event_table} that share one catalogue of events. */
public final class EventTableReader {
  private static final double RATE_TOLERANCE = 1e-6;
  private static final double MAX_RATE = 1e6;

  private static final Role EVENT = new Role("event", "EventId", "event_id", "event", "id");
  private static final Role RATE =
      new Role("rate", "Rate", "EventRate", "frequency").or("annual_rate");
  private static final Role MEAN = new Role("mean", "MeanLoss", "mean", "Loss", "PerspValue");
  private static final Role SD =
      new Role("sd", "SDLoss", "sd", "sdevi", "StdDevI").or("standard_deviation", "StdDev");
  private static final Role CORRELATED_SD = new Role("correlated_sd", "sdevc", "StdDevC");
  private static final Role EXPOSURE =
      new Role("exposure", "MaxLoss", "exposure", "exp", "ExpValue").or("exposure_value");
  private static final Key<Double> YEARS = Key.positive("years");

  private static final List<Role> ROLES = List.of(CORRELATED_SD, EVENT, EXPOSURE, MEAN, RATE, SD);
  private static final Keys KEYS =
      Keys.of(NamedColumns.KEYS, LineColumns.KEYS, YEARS, Role.keys(ROLES));

  public static final RiskModel MODEL =
      new RiskModel("event_table", KEYS, NamedColumns::ofOneCatalogue, EventTableReader::read)
          .byLine(List.of());

  private final Fitting fitting;
  private final List<String> risks;
  private final SortedMap<String, Event> events = new TreeMap<>();

  private record Event(double rate, Place place, List<EventLoss> losses) {}

  private EventTableReader(List<String> risks, Fitting fitting) {
    this.risks = risks;
    this.fitting = fitting;
  }

  private static List<Risk> read(SortedMap<String, Setting> members, Fitting fitting) {
    var reader = new EventTableReader(List.copyOf(members.keySet()), fitting);
    members.forEach(reader::readTable);
    if (reader.events.values().stream().allMatch(event -> event.rate == 0)) {
      // A catalogue needs an event, which here costs nothing.
      reader.event("\n", 1, members.values().iterator().next().place());
    }
    double[] rates = reader.events.values().stream().mapToDouble(event -> event.rate).toArray();
    double sum = Arrays.stream(rates).sum();
    if (!(sum > 0 && sum <= MAX_RATE)) {
      Setting first = members.values().iterator().next();
      throw first.error("has rates that sum to %s events a year. Check the `rate` column.", sum);
    }
    EventLoss[][] losses =
        reader.events.values().stream()
            .map(event -> event.losses.toArray(EventLoss[]::new))
            .toArray(EventLoss[][]::new);
    var catalogue = new Catalogue(reader.risks, rates, losses);
    List<Timing> timings = RiskKeys.jointTimings(members, fitting.curve());
    List<Risk> made = new ArrayList<>();
    for (var member : members.entrySet()) {
      String name = member.getKey();
      double rate = catalogue.annual(name, loss -> loss.equals(EventLoss.NONE) ? 0 : 1);
      if (catalogue.annual(name, EventLoss::mean) == 0) {
        fitting.warnOfNoLosses(name);
      }
      fitting.record(name, "annual_rate", rate);
      fitting.record(name, "average_annual_loss", catalogue.annual(name, EventLoss::mean));
      fitting.record(name, "annual_sd", Math.sqrt(catalogue.annual(name, EventLoss::secondMoment)));
      Side side = member.getValue().get(RiskKeys.SIDE);
      made.add(
          new EventRisk(
              name,
              "event_table",
              side,
              timings.get(made.size()),
              fitting.exchangeRate(name, member.getValue()),
              catalogue));
    }
    return made;
  }

  private void readTable(String name, Setting section) {
    var columns = new NamedColumns(section, fitting, ROLES);
    // Oasis leaves the rate blank where each event occurs once in the years simulated.
    section.whichOf(RATE.key(), YEARS);
    Double years = section.find(YEARS).orElse(null);
    ToDoubleFunction<Table.Row> rate = years == null ? columns.amounts(RATE) : row -> 1 / years;
    ToDoubleFunction<Table.Row> mean = columns.amounts(MEAN);
    ToDoubleFunction<Table.Row> independent = columns.amountsOr(SD, 0);
    ToDoubleFunction<Table.Row> correlated = columns.amountsOr(CORRELATED_SD, 0);
    ToDoubleFunction<Table.Row> exposure = columns.amountsOr(EXPOSURE, Double.POSITIVE_INFINITY);
    OptionalInt id = columns.find(EVENT);
    Ledger ledger =
        fitting.tables().ledger(name, section, columns.table(), columns.require(MEAN)).sifted();
    requireOneRowEach(name, section, ledger, columns);
    Set<String> seen = new HashSet<>();
    List<Place> infeasible = new ArrayList<>();
    for (Table.Row row : ledger.rows()) {
      String key = NamedColumns.eventKey(name, row, id);
      var loss =
          new EventLoss(
              mean.applyAsDouble(row),
              independent.applyAsDouble(row),
              correlated.applyAsDouble(row),
              exposure.applyAsDouble(row));
      if (loss.mean() > loss.exposure()) {
        throw row.error(
            "the mean loss exceeds the exposure, so no distribution fits it. Correct the row, or set `exposure: none`.");
      }
      if (!loss.isFeasible()) {
        infeasible.add(row.place());
      }
      List<EventLoss> losses = event(key, rate.applyAsDouble(row), row.place()).losses;
      int risk = risks.indexOf(name);
      losses.set(risk, seen.add(key) ? loss : losses.get(risk).plus(loss));
    }
    fitting.record(name, "events", seen.size());
    NamedColumns.warnIfNoIds(name, risks, id, fitting);
    List<String> unused = new ArrayList<>(columns.unused());
    unused.removeIf(
        column ->
            section.entriesOf(Tables.WHERE).keySet().stream()
                .anyMatch(selected -> Table.sameName(selected, column)));
    List<String> rates =
        unused.stream()
            .filter(column -> Meaning.words(column).matches(".*\\b(rate|freq\\w*)\\b.*"))
            .toList();
    if (years != null && !rates.isEmpty()) {
      fitting.warn(
          "%s: by `years`, every event has the same rate, and %s is not used. If that holds the rates, name it as `rate` instead.",
          name, rates);
      unused.removeAll(rates);
    }
    if (!section.has(SD.key())
        && !seen.isEmpty()
        && columns.find(SD).isEmpty()
        && !unused.isEmpty()) {
      fitting.warn(
          "%s: no column was taken for `sd`, so each event's loss is certain. Name one of %s, or set `sd: none`.",
          name, unused);
    }
    if (!infeasible.isEmpty()) {
      fitting.warn(
          "%s: %d events, the first at %s, have a standard deviation that no beta distribution up to the exposure can have. Each costs 0 or its whole exposure, with its mean kept.",
          name, infeasible.size(), infeasible.get(0));
    }
  }

  /** An event has several rows only if {@code sum_over} names what tells them apart. */
  private static void requireOneRowEach(
      String name, Setting section, Ledger ledger, NamedColumns columns) {
    Table table = columns.table();
    OptionalInt id = columns.find(EVENT);
    new Sums(ledger, ledger.rows(), columns.taken()).requireOnePopulation();
    List<Integer> summed = Sums.summedOver(section, table);
    Map<List<String>, Table.Row> seen = new HashMap<>();
    for (Table.Row row : ledger.rows()) {
      String key = NamedColumns.eventKey(name, row, id);
      Table.Row earlier =
          seen.put(Stream.concat(Stream.of(key), summed.stream().map(row::text)).toList(), row);
      if (earlier != null) {
        List<String> differences =
            table
                .columns()
                .filter(
                    c ->
                        columns.taken().noneMatch(own -> own == c)
                            && !row.text(c).equals(earlier.text(c)))
                .mapToObj(
                    c ->
                        Words.format(
                            "%s is %s and %s",
                            Words.quote(table.name(c)),
                            Words.quote(earlier.text(c)),
                            Words.quote(row.text(c))))
                .toList();
        throw row.error(
            "the event %s has an earlier row too, at line %s%s.",
            Words.quote(key),
            earlier.place().line(),
            differences.isEmpty()
                ? ". Keep one row for each event"
                : ", and "
                    + Words.list(differences)
                    + ". Pick one row for each event with `where`; or, if they are parts of one loss, name the column in `sum_over`");
      }
    }
  }

  private Event event(String key, double rate, Place place) {
    List<EventLoss> none = Collections.nCopies(risks.size(), EventLoss.NONE);
    Event event = events.computeIfAbsent(key, id -> new Event(rate, place, new ArrayList<>(none)));
    if (Math.abs(event.rate - rate) > RATE_TOLERANCE * rate) {
      throw place.error(
          "the event %s has the rate %s here, but %s at %s. Make them agree, or give unrelated tables each a `catalogue` name.",
          Words.quote(key), rate, event.rate, event.place);
    }
    return event;
  }
}
