package dev.riskload.valuation;

import dev.riskload.basis.Pricing;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Replicated;
import dev.riskload.pricing.Distortion;
import java.util.OptionalDouble;
import java.util.function.BiFunction;

/**
 * A pricing whose parameter is known. A calibrated parameter has an error, which carries into every
 * figure computed with it.
 *
 * @param parameter as applied to the unit, after any scaling by its duration
 */
public record PriceOfRisk(Pricing pricing, Estimate parameter) {
  public Distortion distortion() {
    return pricing.family().at(parameter.value());
  }

  /** The parameter, if it is a λ. */
  public OptionalDouble lambda() {
    boolean isLambda = pricing.family().hasLambda();
    return isLambda ? OptionalDouble.of(parameter.value()) : OptionalDouble.empty();
  }

  public <R> Replicated<R> apply(
      Replicated<Outcomes> outcomes, BiFunction<Outcomes, Distortion, R> function) {
    return outcomes.map(
        parameter, (each, value) -> function.apply(each, pricing.family().at(value)));
  }

  Estimate estimate(
      Replicated<Outcomes> outcomes, BiFunction<Outcomes, Distortion, Double> figure) {
    return apply(outcomes, figure).estimate(Double::doubleValue);
  }

  /** The name of a method under this pricing: plain for a unit's main one. */
  public String method(String plain, boolean main) {
    return main ? plain : plain + ":" + pricing.label();
  }
}
