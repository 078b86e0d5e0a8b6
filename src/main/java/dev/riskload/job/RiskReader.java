package dev.riskload.job;

import dev.riskload.input.Words;
import dev.riskload.model.Risk;
import dev.riskload.model.Timing;
import dev.riskload.model.Volatility;
import dev.riskload.pricing.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads the {@code risks} section, handing each entry to the reader of its model. */
final class RiskReader {
  private static final double MAX_YEARS = 200;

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

    List<Risk> risks = new ArrayList<>();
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
                reading.declare(risk.name(), entry);
                risks.add(risk);
              }
            });
    if (risks.isEmpty()) {
      throw section.error("is empty. Add at least one risk.");
    }
    return List.copyOf(risks);
  }

  /** The risk that a setting names. */
  static Risk named(Setting name, List<Risk> risks) {
    List<String> names = risks.stream().map(Risk::name).toList();
    return risks.get(names.indexOf(name.choice(names)));
  }

  static double horizon(Setting setting) {
    return setting.number(
        years -> years > 0 && years <= MAX_YEARS, "above 0 and at most 200 years");
  }

  static Timing timing(Setting section, Reading reading) {
    return section
        .find("horizon")
        .map(horizon -> Timing.at(horizon(horizon), reading.curve()))
        .orElse(Timing.UNDISCOUNTED);
  }

  /** The keys that every model takes, and a model's own. */
  static List<String> keysAnd(String... own) {
    return Stream.concat(Stream.of("model", "side", "pricing", "price"), Stream.of(own)).toList();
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
