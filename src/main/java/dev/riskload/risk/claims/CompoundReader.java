package dev.riskload.risk.claims;

import dev.riskload.distribution.EmpiricalLaw;
import dev.riskload.distribution.Law;
import dev.riskload.distribution.Quadrature;
import dev.riskload.distribution.Tail;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import dev.riskload.job.Tables;
import dev.riskload.model.Fitting;
import dev.riskload.model.LineColumns;
import dev.riskload.model.Risk;
import dev.riskload.model.RiskKeys;
import dev.riskload.model.RiskModel;
import dev.riskload.model.Timing;
import dev.riskload.pricing.Side;
import dev.riskload.risk.parametric.LawReader;
import dev.riskload.risk.sample.SampleColumn;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads a risk with {@code model: compound}. */
public final class CompoundReader {
  private static final double MAX_CLAIMS = 1e6;

  private static final Key<Double> MEAN =
      Key.number(
          "mean", n -> n > 0 && n <= MAX_CLAIMS, "above 0 and at most a million claims a year");
  private static final Key<Setting> VARIANCE = Key.any("variance");
  private static final Key<Setting> CONTAGION = Key.any("contagion");
  private static final Key<Integer> TRIALS = Key.whole("trials", 1, 1_000_000_000);
  private static final Key<Setting> PROBABILITY = Key.any("probability");
  private static final Key<Count> COUNT = Key.choice("distribution", Count.class).orElse("poisson");
  private static final Key<Setting> FREQUENCY =
      Key.section("frequency", COUNT, Keys.chosenBy(COUNT, CompoundReader::keysOf));
  private static final Key<Setting> CLAIMS =
      Key.section("claims", ClaimsReader.KEYS, LineColumns.KEYS);
  private static final Keys LAW =
      Keys.either(
          s -> isNamed(s) ? LawReader.KEYS : SampleColumn.KEYS, LawReader.KEYS, SampleColumn.KEYS);
  public static final Key<Setting> SEVERITY = Key.section("severity", LAW);

  public static final RiskModel MODEL =
      RiskModel.of(
              "compound",
              Keys.of(RiskKeys.STATIC, FREQUENCY, SEVERITY, CLAIMS),
              CompoundReader::read)
          .byLine(List.of(CLAIMS));

  private enum Count {
    POISSON,
    NEGATIVE_BINOMIAL,
    BINOMIAL
  }

  private CompoundReader() {}

  private static List<Risk> read(String name, Setting section, Fitting fitting) {
    Law severity;
    Frequency frequency;
    if (section.chooses(SEVERITY, CLAIMS)) {
      severity = severity(name, section.get(SEVERITY), fitting);
      frequency = frequency(section.get(FREQUENCY), null);
    } else {
      var listing = new ClaimsReader(name, section.get(CLAIMS), fitting);
      if (listing.hasNoLosses()) {
        fitting.warnOfNoLosses(name);
        frequency = new Frequency(1, 0);
        severity = new EmpiricalLaw(new double[] {0}, new double[] {1}, null);
        return List.of(risk(name, section, fitting, frequency, severity));
      }
      frequency = frequency(section.sectionOrEmpty(FREQUENCY), listing);
      severity = usable(listing.severity(), section.get(CLAIMS));
    }
    var cells = new Quadrature(severity, DoubleStream.empty());
    double mean = cells.mean(claim -> claim);
    fitting.record(name, "frequency_mean", frequency.mean());
    fitting.record(name, "frequency_variance", frequency.variance());
    fitting.record(name, "severity_mean", mean);
    if (severity.tails().hasMoment(2) && mean > 0) {
      double variance = cells.mean(claim -> (claim - mean) * (claim - mean));
      fitting.record(name, "severity_cv", Math.sqrt(variance) / mean);
      double annual = frequency.mean() * variance + frequency.variance() * mean * mean;
      fitting.record(name, "annual_sd", Math.sqrt(annual));
    }
    return List.of(risk(name, section, fitting, frequency, severity));
  }

  private static Risk risk(
      String name, Setting section, Fitting fitting, Frequency frequency, Law severity) {
    Side side = section.get(RiskKeys.SIDE);
    Timing timing = RiskKeys.timing(section, fitting.curve());
    return new EventRisk(name, "compound", side, timing, 1, new Claims(name, frequency, severity));
  }

  /** A named distribution or a sample, which is never negative and has a mean. */
  public static Law severity(String unit, Setting section, Fitting fitting) {
    return usable(
        isNamed(section) ? LawReader.read(section) : new SampleColumn(unit, section, fitting).law(),
        section);
  }

  private static boolean isNamed(Setting severity) {
    return severity.chooses(LawReader.DISTRIBUTION, Tables.FILE, SampleColumn.VALUES);
  }

  private static Law usable(Law law, Setting section) {
    if (law.atScore(-Law.REACH) < 0) {
      throw section.error("can be negative. Add `deductible: 0` to floor it, or choose another.");
    }
    Tail tail = law.tails().upper();
    if (!tail.hasMoment(1.05)) {
      throw section.error(
          "has %s: its Pareto shape is %s. Add a `limit`.",
          tail.hasMoment(1) ? "a mean too remote to compute" : "an infinite mean", tail.index());
    }
    return law;
  }

  private static Keys keysOf(Count count) {
    return switch (count) {
      case POISSON -> MEAN;
      case NEGATIVE_BINOMIAL -> Keys.of(MEAN, VARIANCE, CONTAGION);
      case BINOMIAL -> Keys.of(TRIALS, PROBABILITY);
    };
  }

  /** A listing of claims supplies whatever the section leaves out. */
  private static Frequency frequency(Setting section, @Nullable ClaimsReader listing) {
    if (listing != null && !section.has(MEAN) && listing.yearlyMean() > MAX_CLAIMS) {
      throw section.error(
          "would be %s claims a year by the listing, and a million is the most. Check how long the listing runs.",
          listing.yearlyMean());
    }
    Setting givenMean = listing == null ? null : section.at(MEAN.orElse(listing.yearlyMean()));
    Count count = section.get(COUNT);
    if (count == Count.BINOMIAL) {
      if (listing != null) {
        throw section.error(
            "is binomial, which cannot be fitted to `claims`. Use poisson or negative_binomial.");
      }
      double trials = section.get(TRIALS);
      String range = "between 0 and 1, and give at most a million claims a year";
      double probability =
          section.get(PROBABILITY).number(p -> p > 0 && p < 1 && p * trials <= MAX_CLAIMS, range);
      return new Frequency(trials * probability, -1 / trials);
    }
    double mean = givenMean == null ? section.get(MEAN) : MEAN.type().apply(givenMean);
    if (count == Count.POISSON) {
      return new Frequency(mean, 0);
    }
    Setting spread =
        listing != null && listing.isDated() && section.whichOf(VARIANCE, CONTAGION).isEmpty()
            ? section.at(CONTAGION.orElse(listing.contagion(section)))
            : section.at(section.chooses(VARIANCE, CONTAGION) ? VARIANCE : CONTAGION);
    double contagion =
        section.has(VARIANCE)
            ? (spread.number(variance -> variance > mean, "above the mean") - mean) / (mean * mean)
            : spread.positive();
    try {
      return new Frequency(mean, contagion);
    } catch (IllegalArgumentException e) {
      throw spread.error("cannot be simulated: %s. Lower it.", String.valueOf(e.getMessage()));
    }
  }
}
