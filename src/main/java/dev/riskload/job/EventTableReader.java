package dev.riskload.job;

import dev.riskload.input.Place;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.model.Catalogue;
import dev.riskload.model.EventLoss;
import dev.riskload.model.EventRisk;
import dev.riskload.model.Risk;
import dev.riskload.model.Timing;
import dev.riskload.pricing.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Reads the risks with {@code model: event_table} that share one catalogue of events. */
final class EventTableReader {
  private static final double RATE_TOLERANCE = 1e-6;
  private static final double MAX_RATE = 1e6;

  /** Each role's key, and the names that its column has in the usual layouts. */
  private static final Map<String, List<String>> USUAL =
      Map.of(
          "event", List.of("EventId", "event_id", "event", "id"),
          "rate", List.of("Rate", "EventRate", "frequency"),
          "mean", List.of("MeanLoss", "mean", "Loss", "PerspValue"),
          "sd", List.of("SDLoss", "sd", "sdevi", "StdDevI"),
          "correlated_sd", List.of("sdevc", "StdDevC"),
          "exposure", List.of("MaxLoss", "exposure", "exp", "ExpValue"));

  private final Reading reading;
  private final List<String> risks;
  private final SortedMap<String, Event> events = new TreeMap<>();

  private static final class Event {
    final double rate;
    final Place place;
    final EventLoss[] losses;

    Event(double rate, Place place, int risks) {
      this.rate = rate;
      this.place = place;
      losses = new EventLoss[risks];
      Arrays.fill(losses, EventLoss.NONE);
    }
  }

  private EventTableReader(List<String> risks, Reading reading) {
    this.risks = risks;
    this.reading = reading;
  }

  static List<Risk> read(SortedMap<String, Setting> members, Reading reading) {
    var reader = new EventTableReader(List.copyOf(members.keySet()), reading);
    members.forEach(reader::readTable);
    double[] rates = reader.events.values().stream().mapToDouble(event -> event.rate).toArray();
    double sum = Arrays.stream(rates).sum();
    if (!(sum > 0 && sum <= MAX_RATE)) {
      throw members
          .values()
          .iterator()
          .next()
          .error(
              "has rates that sum to "
                  + Words.number(sum)
                  + " events a year. Check the `rate` column.");
    }
    var catalogue =
        new Catalogue(
            reader.risks,
            rates,
            reader.events.values().stream().map(event -> event.losses).toList());
    List<Timing> timings = RiskReader.jointTimings(members, reading);
    List<Risk> made = new ArrayList<>();
    members.forEach(
        (name, section) -> {
          reading.record(
              name,
              "annual_rate",
              catalogue.annual(name, loss -> loss.equals(EventLoss.NONE) ? 0 : 1));
          reading.record(name, "average_annual_loss", catalogue.annual(name, EventLoss::mean));
          reading.record(
              name, "annual_sd", Math.sqrt(catalogue.annual(name, EventLoss::secondMoment)));
          made.add(
              new EventRisk(
                  name, "event_table", RiskReader.side(section, Side.LOSS), timings, catalogue));
        });
    return made;
  }

  private void readTable(String name, Setting section) {
    section.allow(
        RiskReader.staticKeysAnd(
            Stream.of(
                    Reading.tableKeysAnd("where", "catalogue", "return_periods", "years"),
                    List.copyOf(new TreeSet<>(USUAL.keySet())))
                .flatMap(List::stream)
                .toArray(String[]::new)));
    boolean statedDeviation = section.has("sd");
    var columns = new NamedColumns(section, USUAL, reading);
    // Oasis leaves the rate blank where each event occurs once in the years simulated.
    OptionalDouble evenRate =
        section.whichOf("rate", "years").filter("years"::equals).stream()
            .mapToDouble(key -> 1 / section.get(key).positive())
            .findFirst();
    ToDoubleFunction<Table.Row> rate =
        evenRate.isPresent() ? row -> evenRate.getAsDouble() : columns.amounts("rate");
    ToDoubleFunction<Table.Row> mean = columns.amounts("mean");
    ToDoubleFunction<Table.Row> independent = columns.amountsOr("sd", 0);
    ToDoubleFunction<Table.Row> correlated = columns.amountsOr("correlated_sd", 0);
    ToDoubleFunction<Table.Row> exposure = columns.amountsOr("exposure", Double.POSITIVE_INFINITY);
    OptionalInt id = columns.find("event");
    Set<String> seen = new HashSet<>();
    List<Place> infeasible = new ArrayList<>();
    for (Table.Row row : RowFilter.apply(section, columns.table())) {
      String key = NamedColumns.eventKey(name, row, id);
      if (!seen.add(key)) {
        throw row.place()
            .error(
                "the event "
                    + Words.quote(key)
                    + " has an earlier row too. Pick one row for each event with `where`, such as {SampleType: 2} in an Oasis table.");
      }
      var loss =
          new EventLoss(
              mean.applyAsDouble(row),
              independent.applyAsDouble(row),
              correlated.applyAsDouble(row),
              exposure.applyAsDouble(row));
      if (loss.mean() > loss.exposure()) {
        throw row.place()
            .error(
                "the mean loss exceeds the exposure, so no distribution fits it. Correct the row, or set `exposure: none`.");
      }
      if (!loss.isFeasible()) {
        infeasible.add(row.place());
      }
      event(key, rate.applyAsDouble(row), row.place()).losses[risks.indexOf(name)] = loss;
    }
    reading.record(name, "events", seen.size());
    columns.warnIfNoIds(name, risks, reading);
    if (!statedDeviation && columns.find("sd").isEmpty() && !columns.unused().isEmpty()) {
      reading.warn(
          name
              + ": no column was taken for `sd`, so each event's loss is certain. Name one of "
              + Words.list(columns.unused())
              + ", or set `sd: none`.");
    }
    if (!infeasible.isEmpty()) {
      reading.warn(
          "%s: %d events, the first at %s, have a standard deviation that no beta distribution up to the exposure can have. Each costs 0 or its whole exposure, with its mean kept."
              .formatted(name, infeasible.size(), infeasible.get(0)));
    }
  }

  private Event event(String key, double rate, Place place) {
    Event event = events.computeIfAbsent(key, unused -> new Event(rate, place, risks.size()));
    if (Math.abs(event.rate - rate) > RATE_TOLERANCE * rate) {
      throw place.error(
          "the event %s has the rate %s here, but %s at %s. Make them agree, or give unrelated tables each a `catalogue` name."
              .formatted(
                  Words.quote(key), Words.number(rate), Words.number(event.rate), event.place));
    }
    return event;
  }
}
