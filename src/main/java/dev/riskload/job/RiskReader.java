package dev.riskload.job;

import dev.riskload.input.Words;
import dev.riskload.model.Risk;
import dev.riskload.model.Timing;
import dev.riskload.model.Volatility;
import dev.riskload.pricing.Side;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads the {@code risks} section, handing each entry to the reader of its model. */
final class RiskReader {
  private static final double MAX_YEARS = 200;
  private static final List<Double> RETURN_PERIODS =
      DoubleStream.of(2, 5, 10, 20, 25, 50, 100, 200, 250, 500, 1000).boxed().toList();

  /** Makes one risk, or several, from a named section. */
  private interface Model {
    List<Risk> read(String name, Setting section, Reading reading);
  }

  private RiskReader() {}

  static List<Risk> read(Setting section, Reading reading) {
    var samples = new SampleReader(section, reading);
    SortedMap<String, Model> models = new TreeMap<>();
    models.put("reserve", ReserveReader::read);
    models.put("stock", StockReader::read);
    models.put("distribution", LawReader::readRisk);
    models.put("sample", (name, entry, unused) -> samples.read(name, entry));

    models.put("compound", CompoundReader::read);
    models.put("event_table", byCatalogue(section, EventTableReader::read));
    models.put("year_table", byCatalogue(section, YearTableReader::read));
    models.put("exceedance_curve", CurveReader::read);
    section
        .entries()
        .forEach(
            (name, entry) -> {
              if (!entry.has("model")) {
                throw entry.error(
                    "has no `model`. Add one of: " + Words.list(models.keySet()) + ".");
              }
              Model model =
                  Objects.requireNonNull(models.get(entry.get("model").choice(models.keySet())));
              for (Risk risk : model.read(name, entry, reading)) {
                reading.add(risk, entry);
              }
            });
    if (reading.risks().isEmpty()) {
      throw section.error("is empty. Add at least one risk.");
    }
    return reading.risks();
  }

  /** A model whose risks are read together, if they have the same {@code catalogue} or none. */
  private static Model byCatalogue(
      Setting risks, BiFunction<SortedMap<String, Setting>, Reading, List<Risk>> reader) {
    Map<String, Risk> done = new HashMap<>();
    Function<Setting, List<Optional<Object>>> group =
        entry ->
            Stream.of("model", "catalogue")
                .map(key -> entry.find(key).map(Setting::plain))
                .toList();
    return (name, section, reading) -> {
      if (!done.containsKey(name)) {
        SortedMap<String, Setting> members = new TreeMap<>(risks.entries());
        members
            .values()
            .removeIf(
                other -> !other.isSection() || !group.apply(other).equals(group.apply(section)));
        reader.apply(members, reading).forEach(risk -> done.put(risk.name(), risk));
      }
      return List.of(Objects.requireNonNull(done.get(name)));
    };
  }

  /** The risk that a setting names. */
  static Risk named(Setting name, List<Risk> risks) {
    List<String> names = risks.stream().map(Risk::name).toList();
    return risks.get(names.indexOf(name.name(names)));
  }

  static double horizon(Setting setting) {
    return setting.number(
        years -> years > 0 && years <= MAX_YEARS, "above 0 and at most 200 years");
  }

  /** Risks that are drawn together are all known at the first one's horizon. */
  static List<Timing> jointTimings(SortedMap<String, Setting> members, Reading reading) {
    List<Timing> own = members.values().stream().map(section -> timing(section, reading)).toList();
    return own.stream().map(timing -> new Timing(own.get(0).horizon(), timing.shares())).toList();
  }

  static Timing timing(Setting section, Reading reading) {
    if (section.whichOf("horizon", "pattern").equals(Optional.of("pattern"))) {
      section.get("pattern").items().forEach(Setting::notNegative);
      return Timing.by(ReserveReader.byPattern(1, section.get("pattern"), "."), reading.curve());
    }
    return section
        .find("horizon")
        .map(horizon -> Timing.at(horizon(horizon), reading.curve()))
        .orElse(Timing.UNDISCOUNTED);
  }

  /** The keys that every model takes, and a model's own. */
  static List<String> keysAnd(String... own) {
    return Stream.concat(Stream.of("model", "side", "pricing", "price"), Stream.of(own)).toList();
  }

  /** The same, for a risk whose whole amount is drawn at once. */
  static List<String> staticKeysAnd(String... own) {
    return keysAnd(
        Stream.concat(Stream.of("horizon", "pattern"), Stream.of(own)).toArray(String[]::new));
  }

  /** For each catastrophe risk, the return periods at which its curves are reported. */
  static Map<String, List<Double>> returnPeriods(Reading reading) {
    Map<String, List<Double>> periods = new LinkedHashMap<>();
    for (Risk risk : reading.risks()) {
      if (Set.of("event_table", "year_table", "exceedance_curve").contains(risk.kind())) {
        Optional<Setting> given = reading.sectionOf(risk.name()).find("return_periods");
        periods.put(
            risk.name(),
            given
                .map(
                    list ->
                        list.oneOrMore().stream()
                            .map(period -> period.between(1.001, 1e9))
                            .distinct()
                            .sorted()
                            .toList())
                .orElse(RETURN_PERIODS));
      }
    }
    return periods;
  }

  static Side side(Setting section, Side usual) {
    return section.getOrDefault("side", Words.key(usual)).choice(Side.class);
  }

  static double volatility(Setting setting) {
    setting.notNegative();
    return setting.fraction(3);
  }

  /** Refuses a volatility under which a simulation would miss the mean. */
  static void requireSimulable(Volatility volatility, double years, Setting blamed) {
    double variance = volatility.variance(0, years);
    if (variance > Volatility.MAX_LOG_VARIANCE) {
      throw blamed.error(
          "gives the logarithm a variance of %s after %s years, and no feasible number of paths can value one above %s. Lower the volatility."
              .formatted(
                  Words.number(variance),
                  Words.number(years),
                  Words.number(Volatility.MAX_LOG_VARIANCE)));
    }
  }
}
