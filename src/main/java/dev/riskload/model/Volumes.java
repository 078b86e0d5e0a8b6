package dev.riskload.model;

import dev.riskload.distribution.ScaledLaw;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/**
 * Makes more or less of some risks. A compound risk gets more claims, a stock a higher price, and
 * any other risk larger amounts. Risks that share a table or a catalogue still do afterwards.
 */
public final class Volumes {
  private final ToDoubleFunction<String> factors;
  private final Map<String, ScenarioTable> tables = new HashMap<>();
  private final Map<String, Events> events = new HashMap<>();

  private Volumes(ToDoubleFunction<String> factors) {
    this.factors = factors;
  }

  /** {@code factors} gives a positive number for each risk's name. */
  public static List<Risk> scale(List<Risk> risks, ToDoubleFunction<String> factors) {
    return risks.stream().map(new Volumes(factors)::scaled).toList();
  }

  /** The factor from one stock's price to another's, or from one number of claims to another. */
  public static OptionalDouble growth(Risk from, Risk to) {
    if (from instanceof Traded then && to instanceof Traded now) {
      return OptionalDouble.of(now.stock().spot() / then.stock().spot());
    }
    return from instanceof EventRisk then
            && then.isCompound()
            && to instanceof EventRisk now
            && now.isCompound()
        ? OptionalDouble.of(now.events().frequency().mean() / then.events().frequency().mean())
        : OptionalDouble.empty();
  }

  private Risk scaled(Risk risk) {
    double factor = factors.applyAsDouble(risk.name());
    if (risk instanceof SampleRisk sample) {
      return new SampleRisk(
          sample.name(),
          sample.side(),
          sample.timing(),
          tables.computeIfAbsent(risk.driver(), unused -> sample.table().scaled(factors)));
    }
    if (risk instanceof EventRisk old) {
      return new EventRisk(
          old.name(),
          old.kind(),
          old.side(),
          old.timings(),
          events.computeIfAbsent(risk.driver(), unused -> scaledEvents(old, factor)));
    }
    if (factor == 1) {
      return risk;
    }
    if (risk instanceof Reserve reserve) {
      return reserve.withPayments(reserve.payments().times(factor));
    }
    if (risk instanceof Traded traded) {
      return traded.scaled(factor, 1);
    }
    if (risk instanceof ScannedRisk old) {
      return new ScannedRisk(
          old.name(), old.side(), old.timing(), old.driver(), old.column(), factor * old.scale());
    }
    var old = (LawRisk) risk;
    return new LawRisk(
        old.name(), old.kind(), old.side(), old.timing(), new ScaledLaw(old.law(), factor));
  }

  private Events scaledEvents(EventRisk risk, double factor) {
    if (!(risk.events() instanceof Claims claims)) {
      return ((Catalogue) risk.events()).scaled(factors);
    }
    if (factor == 1) {
      return claims;
    }
    return risk.isCompound()
        ? new Claims(risk.name(), claims.frequency().forVolume(factor), claims.severity())
        : new Claims(risk.name(), claims.frequency(), new ScaledLaw(claims.severity(), factor));
  }
}
