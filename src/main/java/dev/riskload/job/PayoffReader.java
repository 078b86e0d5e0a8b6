package dev.riskload.job;

import dev.riskload.pricing.Payoff;
import dev.riskload.pricing.PiecewiseLinear;
import dev.riskload.pricing.PowerPayoff;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;

/** Reads the payoff of a contract. */
final class PayoffReader {
  /** The keys that a payoff takes, and how it is made from them and a strike. */
  private record Named(List<String> keys, BiFunction<Setting, Double, Payoff> reader) {}

  private static final SortedMap<String, Named> PAYOFFS =
      new TreeMap<>(
          Map.of(
              "call", linear((s, strike) -> PiecewiseLinear.hinge(0, strike, 1), "strike"),
              "put", linear((s, strike) -> PiecewiseLinear.hinge(-1, strike, 0), "strike"),
              "forward", linear((s, strike) -> PiecewiseLinear.hinge(1, strike, 1), "strike"),
              "spread",
                  linear(
                      (s, strike) -> PiecewiseLinear.ramp(strike, 0, strike + width(s), width(s)),
                      "strike",
                      "width"),
              "put_spread",
                  linear(
                      (s, strike) -> PiecewiseLinear.ramp(strike - width(s), width(s), strike, 0),
                      "strike",
                      "width"),
              "digital",
                  linear((s, strike) -> PiecewiseLinear.ramp(strike, 0, strike, 1), "strike"),
              "digital_put",
                  linear((s, strike) -> PiecewiseLinear.ramp(strike, 1, strike, 0), "strike"),
              "piecewise_linear",
                  linear((s, strike) -> piecewise(s), "points", "slope_below", "slope_above"),
              "power",
                  new Named(
                      List.of("exponent"),
                      (s, strike) ->
                          new PowerPayoff(s.get("exponent").between(0.01, 4), notional(s)))));

  private PayoffReader() {}

  static Set<String> names() {
    return PAYOFFS.keySet();
  }

  /** The keys of the payoff that the section names. */
  static List<String> keys(Setting section) {
    return named(section).keys;
  }

  /** {@code strike} is one rung of the ladder, and is ignored by a payoff that has none. */
  static Payoff read(Setting section, double strike) {
    return named(section).reader.apply(section, strike);
  }

  private static Named named(Setting section) {
    return Objects.requireNonNull(PAYOFFS.get(section.get("payoff").choice(names())));
  }

  private static Named linear(BiFunction<Setting, Double, PiecewiseLinear> shape, String... keys) {
    return new Named(
        List.of(keys), (section, strike) -> shape.apply(section, strike).times(notional(section)));
  }

  private static double notional(Setting section) {
    return section.getOrDefault("notional", "1").positive();
  }

  private static double width(Setting section) {
    return section.get("width").positive();
  }

  private static PiecewiseLinear piecewise(Setting section) {
    List<List<Setting>> points = section.get("points").pairs("[level, payment]");
    Setting.requireIncreasing(points.stream().map(point -> point.get(0)).toList(), true);
    return new PiecewiseLinear(
        section.getOrDefault("slope_below", "0").number(),
        points.stream().mapToDouble(point -> point.get(0).number()).toArray(),
        points.stream().mapToDouble(point -> point.get(1).number()).toArray(),
        section.getOrDefault("slope_above", "0").number());
  }
}
