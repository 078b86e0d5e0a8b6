package dev.riskload.study.stress;

import dev.riskload.basis.Assumptions;
import dev.riskload.basis.DiscountReader;
import dev.riskload.basis.NearestCorrelation;
import dev.riskload.job.Key;
import dev.riskload.job.Setting;
import dev.riskload.model.Correlation;
import dev.riskload.model.Risk;
import dev.riskload.model.RiskKeys;
import dev.riskload.model.Volumes;
import dev.riskload.pricing.ShiftedCurve;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A stress's change to a job's assumptions. It opens no file, and fits nothing. */
final class Shock {
  static final Key<Double> RATE_SHIFT = Key.of("rate_shift", Shock::rateShift);
  static final Key<Double> VOLATILITY = Key.of("volatility_factor", Shock::factor);
  static final Key<Double> CORRELATION_SHIFT = Key.between("correlation_shift", -2, 2);
  static final Key<Double> VOLUME = Key.of("volume_factor", Shock::factor);
  static final Key<Double> INFLATION_SHIFT = Key.of("inflation_shift", Shock::rateShift);

  private Shock() {}

  /** {@code chosen} are the risks of {@code base} that it acts on. */
  static Function<Assumptions, Assumptions> read(
      Setting section, Assumptions base, List<Risk> chosen, Consumer<String> warnings) {
    Function<Assumptions, Assumptions> shock = Function.identity();
    if (section.has(RATE_SHIFT)) {
      double shift = section.get(RATE_SHIFT);
      boolean annual = DiscountReader.isAnnual(base);
      shock = assumed -> assumed.withCurve(new ShiftedCurve(assumed.curve(), shift, annual));
    }
    if (section.has(VOLUME)) {
      Predicate<Risk> applies = risk -> risk.security().isEmpty();
      Set<String> names = affected(section.at(VOLUME), "risks other than stocks", chosen, applies);
      double factor = section.get(VOLUME);
      ToDoubleFunction<String> scale = name -> names.contains(name) ? factor : 1;
      shock = shock.andThen(assumed -> assumed.withRisks(Volumes.scale(assumed.risks(), scale)));
    }
    if (section.has(INFLATION_SHIFT)) {
      Set<String> names =
          affected(
              section.at(INFLATION_SHIFT), "reserves", chosen, risk -> risk.runoff().isPresent());
      double shift = section.get(INFLATION_SHIFT);
      UnaryOperator<Risk> dearer =
          risk ->
              names.contains(risk.name())
                  ? risk.runoff().orElseThrow().withInflationPlus(shift)
                  : risk;
      shock =
          shock.andThen(
              assumed -> assumed.withRisks(assumed.risks().stream().map(dearer).toList()));
    }
    if (section.has(VOLATILITY)) {
      Setting given = section.at(VOLATILITY);
      Predicate<Risk> applies = risk -> risk.withVolatilityTimes(1).isPresent();
      Set<String> names = affected(given, "reserves and stocks", chosen, applies);
      double factor = section.get(VOLATILITY);
      UnaryOperator<Risk> stressed =
          risk ->
              names.contains(risk.name())
                  ? RiskKeys.simulable(risk.withVolatilityTimes(factor).orElse(risk), given)
                  : risk;
      shock =
          shock.andThen(
              assumed -> assumed.withRisks(assumed.risks().stream().map(stressed).toList()));
    }
    if (section.has(CORRELATION_SHIFT)) {
      double shift = section.get(CORRELATION_SHIFT);
      if (base.correlation().names().size() < 2) {
        throw section.error(CORRELATION_SHIFT, "has no pair of risks to act on. Remove it.");
      }
      Set<String> drivers = chosen.stream().map(Risk::driver).collect(Collectors.toSet());
      UnaryOperator<Correlation> shifted = old -> valid(old.shifted(shift, drivers), warnings);
      shock =
          shock.andThen(assumed -> assumed.withCorrelation(shifted.apply(assumed.correlation())));
    }
    return shock;
  }

  private static Correlation valid(Correlation shifted, Consumer<String> warnings) {
    if (shifted.isValid()) {
      return shifted;
    }
    warnings.accept(
        "no risks can have the shifted correlations, so the nearest valid matrix is used.");
    return NearestCorrelation.to(shifted);
  }

  private static Set<String> affected(
      Setting given, String kinds, List<Risk> chosen, Predicate<Risk> applies) {
    Set<String> names = chosen.stream().filter(applies).map(Risk::name).collect(Collectors.toSet());
    if (names.isEmpty()) {
      throw given.error("applies only to %s, and the stress has none. Use `set` instead.", kinds);
    }
    return names;
  }

  private static double factor(Setting given) {
    return given.number(
        value -> value >= 0.01 && value <= 100 && !given.text().startsWith("+"),
        "a multiple from 0.01 to 100, such as 1.2 for a rise of 20%");
  }

  private static double rateShift(Setting shift) {
    shift.fraction(0.2);
    return shift.between(-0.25, 1);
  }
}
