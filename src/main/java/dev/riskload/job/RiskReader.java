package dev.riskload.job;

import dev.riskload.input.Words;
import dev.riskload.model.Risk;
import dev.riskload.model.Volatility;
import dev.riskload.pricing.Side;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads the {@code risks} section, handing each entry to the reader of its model. */
final class RiskReader {
  private static final int MAX_RISKS = 1000;

  /** Makes one risk, or several, from a named section. */
  private interface Model {
    List<Risk> read(String name, Setting section, Reading reading);
  }

  private static final SortedMap<String, Model> MODELS =
      new TreeMap<>(Map.of("reserve", ReserveReader::read, "stock", StockReader::read));

  private RiskReader() {}

  /** Each risk, in order, with the section that it came from. */
  static Map<Risk, Setting> read(Setting risks, Reading reading) {
    Map<Risk, Setting> sections = new LinkedHashMap<>();
    risks
        .entries()
        .forEach(
            (name, section) -> {
              if (!section.has("model")) {
                throw section.error(
                    "has no `model`. Add one of: " + Words.list(MODELS.keySet()) + ".");
              }
              Model model =
                  Objects.requireNonNull(MODELS.get(section.get("model").choice(MODELS.keySet())));
              for (Risk risk : model.read(name, section, reading)) {
                reading.declare(risk.name(), section);
                sections.put(risk, section);
              }
              if (sections.size() > MAX_RISKS) {
                throw section.error(
                    "takes the job past " + MAX_RISKS + " risks. Merge some, or split the job.");
              }
            });
    if (sections.isEmpty()) {
      throw risks.error("is empty. Add at least one risk.");
    }
    return sections;
  }

  /** The keys that every model takes, and a model's own. */
  static List<String> keysAnd(String... own) {
    return Stream.concat(Stream.of("model", "side", "pricing"), Stream.of(own)).toList();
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
