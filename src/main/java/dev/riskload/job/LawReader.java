package dev.riskload.job;

import dev.riskload.distribution.ExcessLaw;
import dev.riskload.distribution.GammaLaw;
import dev.riskload.distribution.GeneralizedPareto;
import dev.riskload.distribution.Law;
import dev.riskload.distribution.LimitedLaw;
import dev.riskload.distribution.Lognormal;
import dev.riskload.distribution.MixedExponential;
import dev.riskload.distribution.Normal;
import dev.riskload.distribution.Weibull;
import dev.riskload.input.Words;
import dev.riskload.model.LawRisk;
import dev.riskload.model.Risk;
import dev.riskload.pricing.Side;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads a named distribution from the section that has the key {@code distribution}. */
final class LawReader {
  /** The keys that a distribution takes, and how it is made from them. */
  private record Named(List<String> keys, Function<Setting, Law> reader) {}

  private static final SortedMap<String, Named> LAWS =
      new TreeMap<>(
          Map.of(
              "normal",
                  new Named(
                      List.of("mean", "sd"),
                      s -> new Normal(s.get("mean").number(), s.get("sd").positive())),
              "lognormal", new Named(List.of("mu", "mean", "sigma", "cv"), LawReader::lognormal),
              "gamma", new Named(List.of("shape", "cv", "scale", "mean"), LawReader::gamma),
              "pareto",
                  new Named(
                      List.of("shape", "scale"),
                      s ->
                          GeneralizedPareto.pareto(
                              s.get("shape").between(0.05, 1e6), s.get("scale").positive())),
              "generalized_pareto",
                  new Named(
                      List.of("shape", "scale", "threshold"),
                      s ->
                          new GeneralizedPareto(
                              s.get("shape").between(-20, 20),
                              s.get("scale").positive(),
                              s.getOrDefault("threshold", "0").number())),
              "weibull",
                  new Named(
                      List.of("shape", "scale"),
                      s ->
                          new Weibull(
                              s.get("shape").between(0.05, 1e6), s.get("scale").positive())),
              "mixed_exponential",
                  new Named(List.of("means", "weights"), LawReader::mixedExponential)));

  private LawReader() {}

  /** A risk with {@code model: distribution}. */
  static List<Risk> readRisk(String name, Setting section, Reading reading) {
    Law law = read(section, RiskReader.staticKeysAnd());
    return List.of(
        new LawRisk(
            name,
            "distribution",
            RiskReader.side(section, Side.LOSS),
            RiskReader.timing(section, reading),
            law));
  }

  /** {@code otherKeys} may stand beside the distribution's own. */
  static Law read(Setting section, List<String> otherKeys) {
    if (!section.has("distribution")) {
      throw section.error("has no `distribution`. Add one of: " + Words.list(LAWS.keySet()) + ".");
    }
    Named named =
        Objects.requireNonNull(LAWS.get(section.get("distribution").choice(LAWS.keySet())));
    section.allow(
        Stream.of(List.of("distribution", "deductible", "limit"), named.keys, otherKeys)
            .flatMap(List::stream)
            .toList());
    return limited(named.reader.apply(section), section);
  }

  /** min(max(X − deductible, 0), limit), with either left out if the section lacks it. */
  static Law limited(Law whole, Setting section) {
    Law law =
        section
            .find("deductible")
            .<Law>map(deductible -> new ExcessLaw(whole, deductible.number()))
            .orElse(whole);
    return section.find("limit").<Law>map(limit -> new LimitedLaw(law, limit.number())).orElse(law);
  }

  private static Law lognormal(Setting section) {
    double sigma =
        section.oneOf("sigma", "cv").equals("sigma")
            ? section.get("sigma").between(1e-8, 7)
            : Math.sqrt(StrictMath.log1p(StrictMath.pow(section.get("cv").between(1e-8, 1e10), 2)));
    return section.oneOf("mu", "mean").equals("mu")
        ? new Lognormal(section.get("mu").between(-100, 100), sigma)
        : Lognormal.withMean(section.get("mean").positive(), sigma);
  }

  private static Law gamma(Setting section) {
    double shape =
        section.oneOf("shape", "cv").equals("shape")
            ? section.get("shape").between(0.01, 1e8)
            : StrictMath.pow(section.get("cv").between(1e-4, 10), -2);
    return new GammaLaw(
        shape,
        section.oneOf("scale", "mean").equals("scale")
            ? section.get("scale").positive()
            : section.get("mean").positive() / shape);
  }

  private static Law mixedExponential(Setting section) {
    double[] means =
        section.get("means").oneOrMore().stream().mapToDouble(Setting::positive).toArray();
    Setting weights = section.get("weights");
    weights.oneOrMore().forEach(Setting::positive);
    return new MixedExponential(means, weights.probabilities(means.length));
  }
}
