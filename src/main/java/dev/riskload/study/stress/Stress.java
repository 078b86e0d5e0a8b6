package dev.riskload.study.stress;

import dev.riskload.basis.Assumptions;
import dev.riskload.basis.Basis;
import dev.riskload.basis.Loader;
import dev.riskload.basis.Pricing;
import dev.riskload.input.InputException;
import dev.riskload.job.Assignment;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Notes;
import dev.riskload.job.Setting;
import dev.riskload.model.Risk;
import dev.riskload.model.RiskKeys;
import dev.riskload.pricing.Family;
import dev.riskload.valuation.Valuation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One entry of the {@code stresses} section.
 *
 * @param basis with everything but λ stressed
 * @param lambdaShifts by unit
 * @param repriced the units whose pricing it sets itself, so that the unstressed one is not held
 */
record Stress(String name, Basis basis, Map<String, Double> lambdaShifts, List<String> repriced) {
  private static final Key<Double> LAMBDA_SHIFT =
      Key.between("lambda_shift", -Family.MAX_LAMBDA, Family.MAX_LAMBDA);
  private static final Key<Setting> SET = Key.any("set");
  private static final Key<Setting> RISKS = Key.any("risks");
  private static final Keys CHANGES =
      Keys.of(
          Shock.RATE_SHIFT,
          LAMBDA_SHIFT,
          Shock.VOLATILITY,
          Shock.CORRELATION_SHIFT,
          Shock.VOLUME,
          SET);
  static final Keys KEYS = Keys.of(CHANGES, RISKS);

  static Stress read(String name, Setting section, Loader.Loaded base) {
    section.requireName(name);
    if (CHANGES.all().stream().noneMatch(section::has)) {
      throw section.error("changes nothing. Add one of: %s.", CHANGES.names());
    }
    List<Risk> risks = base.assumptions().risks();
    List<Risk> chosen =
        section
            .find(RISKS)
            .map(
                names ->
                    names.oneOrMore().stream().map(risk -> RiskKeys.named(risk, risks)).toList())
            .orElse(risks);
    if (section.has(RISKS)) {
      section.refuse(
          "applies to the whole job, and not to some `risks`. Give it a stress of its own.",
          Shock.RATE_SHIFT);
    }
    List<Assignment> assignments = assignments(section, base.loader().keys().names());
    var notes = new Notes();
    Function<Assumptions, Assumptions> shock =
        Shock.read(section, base.assumptions(), chosen, notes::warn);
    Basis stressed;
    try {
      stressed =
          assignments.isEmpty()
              ? shock.apply(base.assumptions()).basis()
              : base.loader()
                  .load(base.assumptions().terms().with(assignments), notes, shock)
                  .basis();
    } catch (InputException | IllegalArgumentException fault) {
      throw section.error(
          "cannot be applied. Change it, so as to mend this:\n" + fault.getMessage());
    }
    if (base.assumptions().copula() != null && stressed.book().copula() == null) {
      notes.warn(
          "it replaces the Student-t copula by the Gaussian one. To keep that, set correlation.default.");
    }
    notes.warnings().stream()
        .filter(warning -> !base.notes().warnings().contains(warning))
        .forEach(warning -> base.notes().warn("stress %s: %s", name, warning));
    boolean reprices =
        assignments.stream()
            .anyMatch(
                each ->
                    (each.path() + " " + each.value()).matches("(?s).*\\b(pricing|price)\\b.*"));
    return new Stress(
        name,
        stressed,
        lambdaShifts(section, stressed, chosen),
        stressed.book().units().stream()
            .filter(unit -> reprices && isRepriced(unit, base.basis(), stressed))
            .toList());
  }

  /** Its basis at the unstressed prices of risk, but for those that it sets or shifts. */
  Basis pricedAs(Valuation base) {
    Map<String, List<Pricing>> pricings = base.pricingsHeldFor(basis);
    repriced.forEach(unit -> pricings.put(unit, basis.pricingsOf(unit)));
    lambdaShifts.forEach(
        (unit, shift) ->
            pricings.computeIfPresent(
                unit,
                (unused, all) ->
                    Stream.concat(Stream.of(all.get(0).shifted(shift)), all.stream()).toList()));
    return basis.with(basis.book(), pricings);
  }

  private static List<Assignment> assignments(Setting section, List<String> settable) {
    List<Assignment> assignments = new ArrayList<>();
    section
        .entriesOf(SET)
        .forEach(
            (path, value) -> {
              if (!settable.contains(path.split("\\.", -1)[0])) {
                throw value.error("cannot be stressed. Start the key with one of: %s.", settable);
              }
              assignments.add(
                  new Assignment(value.place().toString(), path, section.get(SET).yamlOf(path)));
            });
    return assignments;
  }

  private static boolean isRepriced(String unit, Basis base, Basis stressed) {
    if (!base.pricings().containsKey(unit)) {
      return true;
    }
    Pricing before = base.mainPricing(unit);
    Pricing after = stressed.mainPricing(unit);
    return !before.family().name().equals(after.family().name())
        || before.perYear() != after.perYear()
        || !before.source().equals(after.source())
        || (after.source() instanceof Pricing.SameAs same
            && isRepriced(same.unit(), base, stressed))
        || (after.source() instanceof Pricing.Market market
            && market.lambda().isEmpty()
            && isRepriced(market.unit(), base, stressed));
  }

  /** For each unit with a λ that the market does not fix, and that rests on chosen risks alone. */
  private static Map<String, Double> lambdaShifts(
      Setting section, Basis stressed, List<Risk> chosen) {
    if (!section.has(LAMBDA_SHIFT)) {
      return Map.of();
    }
    double shift = section.get(LAMBDA_SHIFT);
    Set<String> names = chosen.stream().map(Risk::name).collect(Collectors.toSet());
    Map<String, Double> shifts =
        stressed.book().units().stream()
            .filter(
                unit ->
                    stressed.mainPricing(unit).family().hasLambda()
                        && !stressed.mainPricing(unit).followsSpot())
            .filter(
                unit ->
                    !section.has(RISKS)
                        || stressed.book().risksBehind(unit).stream()
                            .map(Risk::name)
                            .allMatch(names::contains))
            .collect(Collectors.toMap(unit -> unit, unit -> shift));
    if (shifts.isEmpty()) {
      throw section.error(
          LAMBDA_SHIFT,
          "finds no lambda to shift, since a stock's is fixed by its price and other distortions have none. Use `set` instead.");
    }
    return shifts;
  }
}
