package dev.riskload.study.stress;

import dev.riskload.basis.Assumptions;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Setting;
import dev.riskload.model.Currencies;
import dev.riskload.model.Risk;
import dev.riskload.model.RiskKeys;
import dev.riskload.model.Volumes;
import dev.riskload.pricing.ShiftedCurve;
import dev.riskload.pricing.Side;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A stress's change to a job's assumptions. It opens no file, and fits nothing. */
final class Shock {
  static final Key<Setting> RATE_SHIFT = Key.any("rate_shift");
  static final Key<Setting> EXCHANGE = Key.any("exchange_rate_factor");
  static final Key<Double> VOLATILITY = Key.of("volatility_factor", Shock::factor);
  static final Key<Double> CORRELATION_SHIFT = Key.between("correlation_shift", -2, 2);
  static final Key<Double> VOLUME = Key.of("volume_factor", Shock::factor);
  static final Key<Double> INFLATION_SHIFT = Key.of("inflation_shift", Shock::rateShift);

  private Shock() {}

  static Function<Assumptions, Assumptions> read(Setting section, Assumptions base, Reach reach) {
    Function<Assumptions, Assumptions> shock = Function.identity();
    Currencies currencies = base.currencies();
    if (section.has(RATE_SHIFT)) {
      Map<String, Double> shifts =
          byCurrency(section.get(RATE_SHIFT), currencies.markets().keySet(), Shock::rateShift);
      reach.noteMissed(
          RATE_SHIFT,
          risk ->
              shifts.containsKey(currencies.of(risk.name()))
                  && risk.atOnce().filter(own -> !own.timing().discounted()).isPresent(),
          "it is not discounted. Give it a `horizon` or a `pattern`");
      shock =
          assumed ->
              assumed.withMarkets(
                  (code, market) ->
                      shifts.containsKey(code)
                          ? market.on(
                              new ShiftedCurve(market.curve(), shifts.get(code), market.annual()))
                          : market);
    }
    if (section.has(EXCHANGE)) {
      List<String> others = currencies.markets().keySet().stream().skip(1).toList();
      if (others.isEmpty()) {
        throw section.error(
            EXCHANGE, "has nothing to act on, as the job has no `currencies`. Remove it.");
      }
      Map<String, Double> factors =
          byCurrency(section.get(EXCHANGE), others, Shock::exchangeFactor);
      shock =
          shock.andThen(
              assumed ->
                  assumed.withMarkets(
                      (code, market) ->
                          market.at(market.rate() * factors.getOrDefault(code, 1.0))));
    }
    if (section.has(VOLUME)) {
      // More business buys no more bonds, unless they are named.
      Set<String> names =
          reach.of(
              VOLUME,
              "risks other than stocks and bonds",
              risk ->
                  risk.security().isEmpty()
                      && (reach.isLimited()
                          || risk.side() == Side.LOSS
                          || risk.fixedPayments().isEmpty()));
      double factor = section.get(VOLUME);
      ToDoubleFunction<String> scale = name -> names.contains(name) ? factor : 1;
      shock = shock.andThen(assumed -> assumed.withRisks(Volumes.scale(assumed.risks(), scale)));
    }
    if (section.has(INFLATION_SHIFT)) {
      double shift = section.get(INFLATION_SHIFT);
      shock =
          shock.andThen(
              changing(
                  reach.of(INFLATION_SHIFT, "reserves", risk -> risk.runoff().isPresent()),
                  risk -> risk.runoff().orElseThrow().withInflationPlus(shift)));
    }
    if (section.has(VOLATILITY)) {
      double factor = section.get(VOLATILITY);
      shock =
          shock.andThen(
              changing(
                  reach.of(
                      VOLATILITY,
                      "reserves and stocks",
                      risk -> risk.withVolatilityTimes(1).isPresent()),
                  risk ->
                      RiskKeys.simulable(
                          risk.withVolatilityTimes(factor).orElse(risk), section.at(VOLATILITY))));
    }
    if (section.has(CORRELATION_SHIFT)) {
      double shift = section.get(CORRELATION_SHIFT);
      if (base.dependence().correlation().names().size() < 2) {
        throw section.error(CORRELATION_SHIFT, "has no pair of risks to act on. Remove it.");
      }
      Set<String> drivers = reach.chosen().stream().map(Risk::driver).collect(Collectors.toSet());
      shock =
          shock.andThen(
              assumed ->
                  assumed.withDependence(
                      assumed
                          .dependence()
                          .shifted(shift, drivers, assumed.risks(), reach.notes()::warn)));
    }
    return shock;
  }

  private static Function<Assumptions, Assumptions> changing(
      Set<String> names, UnaryOperator<Risk> change) {
    return assumed ->
        assumed.withRisks(
            assumed.risks().stream()
                .map(risk -> names.contains(risk.name()) ? change.apply(risk) : risk)
                .toList());
  }

  /** One figure for all of some currencies, or a section with a figure for some. */
  private static Map<String, Double> byCurrency(
      Setting given, Collection<String> known, ToDoubleFunction<Setting> figure) {
    Map<String, Double> figures = new HashMap<>();
    if (!given.isSection()) {
      known.forEach(code -> figures.put(code, figure.applyAsDouble(given)));
      return figures;
    }
    given
        .entries()
        .forEach(
            (code, value) -> {
              if (!known.contains(code)) {
                throw value.error(
                    "is not a currency that this can act on. "
                        + (known.contains("")
                            ? "Give one number, as the job names none."
                            : Words.suggest(code, known)));
              }
              figures.put(code, figure.applyAsDouble(value));
            });
    return figures;
  }

  private static double factor(Setting given) {
    return given.number(
        value -> value >= 0.01 && value <= 100 && !given.text().startsWith("+"),
        "a multiple from 0.01 to 100, such as 1.2 for a rise of 20%");
  }

  private static double exchangeFactor(Setting given) {
    if (given.text().strip().endsWith("%")) {
      throw given.error(
          "is %s, which could be a change or a multiple. Write 1.15 for a rise of 15%%, or 0.85 for a fall.",
          given.text());
    }
    return factor(given);
  }

  private static double rateShift(Setting shift) {
    shift.fraction(0.2);
    return shift.between(-0.25, 1);
  }
}
