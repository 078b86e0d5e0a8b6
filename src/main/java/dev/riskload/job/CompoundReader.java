package dev.riskload.job;

import dev.riskload.distribution.Law;
import dev.riskload.distribution.Quadrature;
import dev.riskload.distribution.Tail;
import dev.riskload.input.Words;
import dev.riskload.model.Claims;
import dev.riskload.model.EventRisk;
import dev.riskload.model.Frequency;
import dev.riskload.model.Risk;
import dev.riskload.pricing.Side;
import java.util.List;
import java.util.stream.DoubleStream;

/** Reads a risk with {@code model: compound}. */
final class CompoundReader {
  private static final double MAX_CLAIMS = 1e6;

  private CompoundReader() {}

  static List<Risk> read(String name, Setting section, Reading reading) {
    section.allow(RiskReader.staticKeysAnd("frequency", "severity", "claims"));
    Law severity =
        section.oneOf("severity", "claims").equals("claims")
            ? usable(ClaimsReader.fit(name, section, reading), section.get("claims"))
            : severity(name, section.get("severity"), reading);
    Frequency frequency = frequency(section.get("frequency"));
    var cells = new Quadrature(severity, DoubleStream.empty());
    double mean = cells.mean(claim -> claim);
    reading.record(name, "frequency_mean", frequency.mean());
    reading.record(name, "frequency_variance", frequency.variance());
    reading.record(name, "severity_mean", mean);
    if (severity.tails().hasMoment(2) && mean > 0) {
      double variance = cells.mean(claim -> (claim - mean) * (claim - mean));
      reading.record(name, "severity_cv", Math.sqrt(variance) / mean);
      reading.record(
          name,
          "annual_sd",
          Math.sqrt(frequency.mean() * variance + frequency.variance() * mean * mean));
    }
    return List.of(
        new EventRisk(
            name,
            "compound",
            RiskReader.side(section, Side.LOSS),
            List.of(RiskReader.timing(section, reading)),
            new Claims(name, frequency, severity)));
  }

  /** A named distribution or a sample, which is never negative and has a mean. */
  static Law severity(String unit, Setting section, Reading reading) {
    boolean named = section.oneOf("distribution", "file", "values").equals("distribution");
    if (!named) {
      section.allow(SampleColumn.KEYS);
    }
    return usable(
        named ? LawReader.read(section, List.of()) : new SampleColumn(unit, section, reading).law(),
        section);
  }

  private static Law usable(Law law, Setting section) {
    if (law.atScore(-Law.REACH) < 0) {
      throw section.error("can be negative. Add `deductible: 0` to floor it, or choose another.");
    }
    Tail tail = law.tails().upper();
    if (!tail.hasMoment(1.05)) {
      throw section.error(
          "has "
              + (tail.hasMoment(1) ? "a mean too remote to compute" : "an infinite mean")
              + ": its Pareto shape is "
              + Words.number(tail.index())
              + ". Add a `limit`.");
    }
    return law;
  }

  private static Frequency frequency(Setting section) {
    String family =
        section
            .getOrDefault("distribution", "poisson")
            .choice(List.of("poisson", "negative_binomial", "binomial"));
    if (family.equals("binomial")) {
      section.allow("distribution", "trials", "probability");
      double trials = section.get("trials").wholeNumber(1, 1_000_000_000);
      double probability =
          section
              .get("probability")
              .number(
                  p -> p > 0 && p < 1 && p * trials <= MAX_CLAIMS,
                  "between 0 and 1, and give at most a million claims a year");
      return new Frequency(trials * probability, -1 / trials);
    }
    section.allow(
        family.equals("poisson")
            ? List.of("distribution", "mean")
            : List.of("distribution", "mean", "variance", "contagion"));
    double mean =
        section
            .get("mean")
            .number(
                value -> value > 0 && value <= MAX_CLAIMS,
                "above 0 and at most a million claims a year");
    if (family.equals("poisson")) {
      return new Frequency(mean, 0);
    }
    String key = section.oneOf("variance", "contagion");
    Setting spread = section.get(key);
    double contagion =
        key.equals("contagion")
            ? spread.positive()
            : (spread.number(variance -> variance > mean, "above the mean") - mean) / (mean * mean);
    try {
      return new Frequency(mean, contagion);
    } catch (IllegalArgumentException e) {
      throw spread.error("cannot be simulated: " + e.getMessage() + ". Lower it.");
    }
  }
}
