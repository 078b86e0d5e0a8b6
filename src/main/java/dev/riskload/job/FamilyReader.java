package dev.riskload.job;

import dev.riskload.input.Words;
import dev.riskload.pricing.Family;
import dev.riskload.pricing.PiecewiseLinear;
import dev.riskload.pricing.ScaledWang;
import dev.riskload.pricing.Side;
import dev.riskload.pricing.StudentWang;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads which distortion a {@code pricing} section names, and its fixed shape. */
final class FamilyReader {
  private static final List<String> COMMON =
      List.of("name", "distortion", "premium", "target_roe", "quotes");
  private static final List<String> WANG_KEYS =
      List.of("lambda", "lambda_per_year", "k", "b", "market", "market_lambda", "economic_capital");
  private static final Map<String, Family> OTHERS =
      Stream.of(Family.PROPORTIONAL_HAZARD, Family.DUAL_MOMENT, Family.TVAR, Family.CONSTANT_COST)
          .collect(
              Collectors.toMap(Family::name, family -> family, (a, b) -> a, LinkedHashMap::new));

  private FamilyReader() {}

  /** Checks the section's keys, and returns the one that holds the parameter. */
  static String parameterKey(Setting pricing) {
    List<String> names =
        Stream.concat(Stream.of("wang", "student_t"), OTHERS.keySet().stream()).toList();
    Setting distortion = pricing.getOrDefault("distortion", "wang");
    Family other = OTHERS.get(distortion.choice(names));
    pricing.allow(
        Stream.concat(
                COMMON.stream(), other == null ? WANG_KEYS.stream() : Stream.of(other.parameter()))
            .toList());
    if (distortion.is("student_t")) {
      pricing.get("k");
    }
    return other == null
        ? pricing.oneOf("lambda", "lambda_per_year")
        : pricing.oneOf(other.parameter());
  }

  /** The key of Wang's second parameter, if the section has one. */
  static Optional<String> shapeKey(Setting pricing) {
    return pricing.whichOf("k", "b");
  }

  /** For a unit on {@code side}, which decides the end at which a b that varies with F starts. */
  static Family read(Setting pricing, Side side) {
    Family other = OTHERS.get(pricing.get("distortion").text());
    if (other != null) {
      return other;
    }
    return shapeKey(pricing)
        .map(
            key ->
                key.equals("b") && pricing.get(key).isList()
                    ? varying(pricing.get(key), side)
                    : shaped(key, shape(key, pricing.get(key))))
        .orElse(Family.WANG);
  }

  static Family shaped(String key, double value) {
    if (key.equals("k")) {
      return Family.ofLambda(
          "student_t k=" + Words.number(value), lambda -> new StudentWang(lambda, value));
    }
    PiecewiseLinear b = PiecewiseLinear.constant(value);
    return value == 1
        ? Family.WANG
        : Family.ofLambda("wang b=" + Words.number(value), lambda -> new ScaledWang(lambda, b));
  }

  private static double shape(String key, Setting setting) {
    return key.equals("k")
        ? setting.number(k -> k >= 0.5 && k <= 1e6, "from 0.5 to 1e6 degrees of freedom")
        : setting.number(
            b -> b >= 0.1 && b <= 10, "from 0.1 to 10; below 1 widens the distribution");
  }

  private static Family varying(Setting table, Side side) {
    List<List<Setting>> points = new ArrayList<>(table.pairs("[F, b]"));
    Setting.requireIncreasing(points.stream().map(point -> point.get(0)).toList(), false);
    if (side == Side.LOSS) {
      // The distortion's argument is 1 − F for a loss, and F for an asset.
      Collections.reverse(points);
    }
    double[] arguments =
        points.stream()
            .mapToDouble(
                point -> point.get(0).number(f -> f >= 0 && f <= 1, "a probability from 0 to 1"))
            .map(f -> side == Side.LOSS ? 1 - f : f)
            .toArray();
    var b =
        new PiecewiseLinear(
            0,
            arguments,
            points.stream().mapToDouble(point -> shape("b", point.get(1))).toArray(),
            0);
    if (!new ScaledWang(0, b).isIncreasing()) {
      throw table.error(
          "changes so fast that the transformed CDF would fall. Make it change more gently.");
    }
    return Family.ofLambda("wang b(F)", lambda -> new ScaledWang(lambda, b));
  }
}
