package dev.riskload.contract.derivative;

import static dev.riskload.pricing.PiecewiseLinear.hinge;
import static dev.riskload.pricing.PiecewiseLinear.ramp;

import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import dev.riskload.pricing.Payoff;
import dev.riskload.pricing.PiecewiseLinear;
import dev.riskload.pricing.PowerPayoff;
import java.util.List;
import java.util.function.BiFunction;

/** A derivative's {@code payoff}: its keys, and how it is made from them and a strike. */
public record PayoffReader(String name, Keys keys, BiFunction<Setting, Double, Payoff> reader) {
  static final Key<Setting> STRIKE = Key.any("strike");
  static final Key<Double> NOTIONAL = Key.positive("notional").orElse(1);
  static final Key<Double> EXPONENT = Key.between("exponent", 0.01, 4);
  private static final Key<Double> WIDTH = Key.positive("width");
  private static final Key<List<List<Setting>>> POINTS =
      Key.of("points", list -> list.points("[level, payment]", true));
  private static final Key<Double> SLOPE_BELOW = Key.number("slope_below").orElse(0);
  private static final Key<Double> SLOPE_ABOVE = Key.number("slope_above").orElse(0);

  static final List<PayoffReader> ALL =
      List.of(
          linear("call", (s, strike) -> hinge(0, strike, 1), STRIKE),
          linear("digital", (s, strike) -> ramp(strike, 0, strike, 1), STRIKE),
          linear("digital_put", (s, strike) -> ramp(strike, 1, strike, 0), STRIKE),
          linear("forward", (s, strike) -> hinge(1, strike, 1), STRIKE),
          linear("piecewise_linear", (s, strike) -> piecewise(s), POINTS, SLOPE_BELOW, SLOPE_ABOVE),
          new PayoffReader(
              "power", EXPONENT, (s, strike) -> new PowerPayoff(s.get(EXPONENT), s.get(NOTIONAL))),
          linear("put", (s, strike) -> hinge(-1, strike, 0), STRIKE),
          linear("put_spread", (s, k) -> ramp(k - s.get(WIDTH), s.get(WIDTH), k, 0), STRIKE, WIDTH),
          linear("spread", (s, k) -> ramp(k, 0, k + s.get(WIDTH), s.get(WIDTH)), STRIKE, WIDTH));

  private static PayoffReader linear(
      String name, BiFunction<Setting, Double, PiecewiseLinear> shape, Keys... keys) {
    return new PayoffReader(
        name, Keys.of(keys), (s, strike) -> shape.apply(s, strike).times(s.get(NOTIONAL)));
  }

  private static PiecewiseLinear piecewise(Setting section) {
    List<List<Setting>> points = section.get(POINTS);
    return new PiecewiseLinear(
        section.get(SLOPE_BELOW),
        points.stream().mapToDouble(point -> point.get(0).number()).toArray(),
        points.stream().mapToDouble(point -> point.get(1).number()).toArray(),
        section.get(SLOPE_ABOVE));
  }
}
