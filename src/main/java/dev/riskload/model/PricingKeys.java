package dev.riskload.model;

import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import dev.riskload.job.Tables;
import dev.riskload.pricing.EventMeasure;
import dev.riskload.pricing.Family;
import dev.riskload.pricing.PiecewiseLinear;
import dev.riskload.pricing.ScaledWang;
import dev.riskload.pricing.Side;
import dev.riskload.pricing.StudentWang;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The keys of a {@code pricing} section, and the family of distortions that it names. */
public final class PricingKeys {
  public static final Key<Setting> NAME = Key.any("name");
  public static final Key<Setting> LAMBDA = Key.any("lambda");
  public static final Key<Setting> LAMBDA_PER_YEAR = Key.any("lambda_per_year");
  public static final Key<Setting> K = Key.any("k");
  public static final Key<Setting> B = Key.any("b");
  public static final Key<Double> PREMIUM = Key.number("premium");
  public static final Key<Setting> TARGET_ROE = Key.any("target_roe");
  public static final Key<Setting> MARKET = Key.any("market");
  public static final Key<Double> MARKET_LAMBDA =
      Key.number("market_lambda", value -> Math.abs(value) <= Family.MAX_LAMBDA, "from -5 to 5");
  public static final Key<Double> ECONOMIC_CAPITAL = Key.positive("economic_capital");
  public static final Key<String> EXPECTED_LOSS = Key.text("expected_loss");
  public static final Key<String> SPREAD = Key.text("spread");
  public static final Key<String> ATTACHMENT_PROBABILITY = Key.text("attachment_probability");
  public static final Key<Setting> QUOTES =
      Key.section(
          "quotes",
          Tables.KEYS,
          EXPECTED_LOSS,
          SPREAD,
          ATTACHMENT_PROBABILITY,
          Tables.SELECTION,
          Tables.DATE);
  public static final Key<EventMeasure> MEASURE = Key.choice("measure", EventMeasure.class);
  public static final Key<Double> LOAD = Key.of("load", PricingKeys::load);

  /** Those that give the parameter other than as one number. */
  public static final Keys INDIRECT =
      Keys.of(LAMBDA_PER_YEAR, PREMIUM, TARGET_ROE, MARKET, QUOTES, ECONOMIC_CAPITAL);

  /** The families whose one parameter is not a λ. */
  private static final List<Family> OTHERS =
      List.of(Family.PROPORTIONAL_HAZARD, Family.DUAL_MOMENT, Family.TVAR, Family.CONSTANT_COST);

  private static final List<String> WORDS =
      Stream.concat(Stream.of("wang", "student_t"), OTHERS.stream().map(Family::name)).toList();

  public static final Key<String> DISTORTION =
      Key.choice("distortion", WORDS, word -> word).orElse("wang");

  private static final Keys PARAMETERS = Keys.chosenBy(DISTORTION, PricingKeys::parametersOf);

  /** Those of a section that names a distortion. */
  public static final Keys OF_DISTORTION =
      Keys.of(NAME, DISTORTION, PREMIUM, TARGET_ROE, QUOTES, PARAMETERS);

  private static final Keys OF_MEASURE = Keys.of(NAME, MEASURE, LOAD);

  private static final Keys OF_ENTRY =
      Keys.either(s -> s.has(MEASURE) ? OF_MEASURE : OF_DISTORTION, OF_MEASURE, OF_DISTORTION);

  public static final Key<Setting> PRICING = Key.holding("pricing", Key.Form.SECTIONS, OF_ENTRY);

  public static final Key<Setting> PRICE = Key.any("price");

  /** Those of every risk, contract and hedge. */
  public static final Keys OF_UNIT = Keys.of(PRICING, PRICE);

  private PricingKeys() {}

  /** The entries of a section's {@code pricing} that name one of Venter's measures, or the rest. */
  public static List<Setting> entries(Setting section, boolean measures) {
    return section.find(PRICING).map(Setting::oneOrMore).orElse(List.of()).stream()
        .filter(entry -> measures == (entry.isSection() && entry.has(MEASURE)))
        .toList();
  }

  /** The setting that holds the distortion's parameter. */
  public static Setting parameter(Setting pricing) {
    String distortion = pricing.get(DISTORTION);
    if (distortion.equals("student_t")) {
      pricing.at(K);
    }
    Key<?>[] keys =
        other(distortion)
            .map(family -> new Key<?>[] {Key.any(family.parameter())})
            .orElse(new Key<?>[] {LAMBDA, LAMBDA_PER_YEAR});
    return pricing.at(keys[pricing.chooses(keys) ? 0 : 1]);
  }

  /** For a unit on {@code side}, which decides the end at which a b that varies with F starts. */
  public static Family family(Setting pricing, Side side) {
    Optional<Family> other = other(pricing.get(DISTORTION));
    if (other.isPresent() || pricing.whichOf(K, B).isEmpty()) {
      return other.orElse(Family.WANG);
    }
    if (pricing.has(K)) {
      return studentT(
          pricing.get(K).number(k -> k >= 0.5 && k <= 1e6, "from 0.5 to 1e6 degrees of freedom"));
    }
    return pricing.get(B).isList() ? varying(pricing.get(B), side) : scaled(scale(pricing.get(B)));
  }

  public static Family studentT(double k) {
    return Family.ofLambda("student_t k=" + Words.number(k), lambda -> new StudentWang(lambda, k));
  }

  public static Family scaled(double b) {
    PiecewiseLinear constant = PiecewiseLinear.constant(b);
    return b == 1
        ? Family.WANG
        : Family.ofLambda("wang b=" + Words.number(b), lambda -> new ScaledWang(lambda, constant));
  }

  private static Keys parametersOf(String distortion) {
    Keys ofWang = Keys.of(LAMBDA, LAMBDA_PER_YEAR, K, B, MARKET, MARKET_LAMBDA, ECONOMIC_CAPITAL);
    return other(distortion).<Keys>map(family -> Key.any(family.parameter())).orElse(ofWang);
  }

  private static Optional<Family> other(String distortion) {
    return OTHERS.stream().filter(family -> family.name().equals(distortion)).findFirst();
  }

  private static double load(Setting load) {
    load.between(0, 100);
    return load.fraction(5);
  }

  private static double scale(Setting b) {
    return b.number(
        value -> value >= 0.1 && value <= 10, "from 0.1 to 10; below 1 widens the distribution");
  }

  private static Family varying(Setting table, Side side) {
    List<List<Setting>> points = new ArrayList<>(table.points("[F, b]", false));
    if (side == Side.LOSS) {
      // The distortion's argument is 1 − F for a loss, and F for an asset.
      Collections.reverse(points);
    }
    double[] arguments = new double[points.size()];
    for (int i = 0; i < arguments.length; i++) {
      double f = points.get(i).get(0).number(p -> p >= 0 && p <= 1, "a probability from 0 to 1");
      arguments[i] = side == Side.LOSS ? 1 - f : f;
    }
    double[] scales = points.stream().mapToDouble(point -> scale(point.get(1))).toArray();
    var b = new PiecewiseLinear(0, arguments, scales, 0);
    if (!new ScaledWang(0, b).isIncreasing()) {
      throw table.error(
          "changes so fast that the transformed CDF would fall. Make it change more gently.");
    }
    return Family.ofLambda("wang b(F)", lambda -> new ScaledWang(lambda, b));
  }
}
