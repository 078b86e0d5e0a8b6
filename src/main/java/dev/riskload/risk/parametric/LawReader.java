package dev.riskload.risk.parametric;

import dev.riskload.distribution.ExcessLaw;
import dev.riskload.distribution.GammaLaw;
import dev.riskload.distribution.GeneralizedPareto;
import dev.riskload.distribution.Law;
import dev.riskload.distribution.LimitedLaw;
import dev.riskload.distribution.Lognormal;
import dev.riskload.distribution.MixedExponential;
import dev.riskload.distribution.Normal;
import dev.riskload.distribution.Weibull;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import dev.riskload.model.RiskKeys;
import dev.riskload.model.RiskModel;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Reads a named distribution: a risk with {@code model: distribution}, or a severity. */
public final class LawReader {
  public static final Key<Double> DEDUCTIBLE = Key.number("deductible");
  public static final Key<Double> LIMIT = Key.number("limit");
  public static final Keys LIMITS = Keys.of(DEDUCTIBLE, LIMIT);

  private static final Key<Setting> MEAN = Key.any("mean");
  private static final Key<Double> SD = Key.positive("sd");
  private static final Key<Double> MU = Key.between("mu", -100, 100);
  private static final Key<Double> SIGMA = Key.between("sigma", 1e-8, 7);
  private static final Key<Setting> CV = Key.any("cv");
  private static final Key<Setting> SHAPE = Key.any("shape");
  private static final Key<Double> SCALE = Key.positive("scale");
  private static final Key<Double> THRESHOLD = Key.number("threshold").orElse(0);
  private static final Key<Setting> MEANS = Key.any("means");
  private static final Key<Setting> WEIGHTS = Key.any("weights");

  /** A distribution's keys, and how it is made from them. */
  public record Named(String name, Keys keys, Function<Setting, Law> reader) {}

  private static final List<Named> ALL =
      List.of(
          new Named("gamma", Keys.of(SHAPE, CV, SCALE, MEAN), LawReader::gamma),
          new Named("generalized_pareto", Keys.of(SHAPE, SCALE, THRESHOLD), LawReader::generalized),
          new Named("lognormal", Keys.of(MU, MEAN, SIGMA, CV), LawReader::lognormal),
          new Named("mixed_exponential", Keys.of(MEANS, WEIGHTS), LawReader::mixedExponential),
          new Named("normal", Keys.of(MEAN, SD), s -> new Normal(s.get(MEAN).number(), s.get(SD))),
          byShapeAndScale("pareto", GeneralizedPareto::pareto),
          byShapeAndScale("weibull", Weibull::new));

  public static final Key<Named> DISTRIBUTION = Key.menu("distribution", ALL, Named::name);

  public static final Keys KEYS =
      Keys.of(DISTRIBUTION, LIMITS, Keys.chosenBy(DISTRIBUTION, Named::keys));

  public static final RiskModel MODEL =
      RiskModel.of(
          "distribution",
          Keys.of(KEYS, RiskKeys.STATIC),
          (name, section, fitting) ->
              List.of(LawRisk.of(name, "distribution", section, fitting, read(section))));

  private LawReader() {}

  public static Law read(Setting section) {
    return limited(section.get(DISTRIBUTION).reader.apply(section), section);
  }

  /** min(max(X − deductible, 0), limit), with either left out if the section lacks it. */
  public static Law limited(Law whole, Setting section) {
    Law law = section.has(DEDUCTIBLE) ? new ExcessLaw(whole, section.get(DEDUCTIBLE)) : whole;
    return section.has(LIMIT) ? new LimitedLaw(law, section.get(LIMIT)) : law;
  }

  private static Named byShapeAndScale(String name, BiFunction<Double, Double, Law> law) {
    Function<Setting, Law> reader = s -> law.apply(s.get(SHAPE).between(0.05, 1e6), s.get(SCALE));
    return new Named(name, Keys.of(SHAPE, SCALE), reader);
  }

  private static Law generalized(Setting section) {
    double shape = section.get(SHAPE).between(-20, 20);
    return new GeneralizedPareto(shape, section.get(SCALE), section.get(THRESHOLD));
  }

  private static Law lognormal(Setting section) {
    double sigma =
        section.chooses(SIGMA, CV)
            ? section.get(SIGMA)
            : Math.sqrt(StrictMath.log1p(StrictMath.pow(section.get(CV).between(1e-8, 1e10), 2)));
    return section.chooses(MU, MEAN)
        ? new Lognormal(section.get(MU), sigma)
        : Lognormal.withMean(section.get(MEAN).positive(), sigma);
  }

  private static Law gamma(Setting section) {
    double shape =
        section.chooses(SHAPE, CV)
            ? section.get(SHAPE).between(0.01, 1e8)
            : StrictMath.pow(section.get(CV).between(1e-4, 10), -2);
    return new GammaLaw(
        shape,
        section.chooses(SCALE, MEAN) ? section.get(SCALE) : section.get(MEAN).positive() / shape);
  }

  private static Law mixedExponential(Setting section) {
    double[] means =
        section.get(MEANS).oneOrMore().stream().mapToDouble(Setting::positive).toArray();
    Setting given = section.get(WEIGHTS);
    given.oneOrMore().forEach(Setting::positive);
    double[] weights = given.numbers(means.length);
    double sum = Arrays.stream(weights).sum();
    if (Math.abs(sum - 1) > Setting.SUM_TOLERANCE) {
      throw given.error("sums to %s, not 1. Correct it.", sum);
    }
    return new MixedExponential(means, weights);
  }
}
