package dev.riskload.study.stress;

import dev.riskload.basis.Assumptions;
import dev.riskload.basis.Basis;
import dev.riskload.basis.Loader;
import dev.riskload.basis.Pricing;
import dev.riskload.input.InputException;
import dev.riskload.job.Account;
import dev.riskload.job.Assignment;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Notes;
import dev.riskload.job.Setting;
import dev.riskload.model.Risk;
import dev.riskload.pricing.Family;
import dev.riskload.valuation.Valuation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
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

  private static final Keys CHANGES =
      Keys.of(
          Shock.RATE_SHIFT,
          Shock.EXCHANGE,
          LAMBDA_SHIFT,
          Shock.VOLATILITY,
          Shock.CORRELATION_SHIFT,
          Shock.VOLUME,
          Shock.INFLATION_SHIFT,
          SET);
  static final Keys KEYS = Keys.of(CHANGES, Reach.RISKS);

  static Stress read(String name, Setting section, Loader.Loaded base) {
    section.requireName(name);
    if (CHANGES.all().stream().noneMatch(section::has)) {
      throw section.error("changes nothing. Add one of: %s.", CHANGES.names());
    }
    Assumptions assumed = base.assumptions();
    var notes = new Notes();
    Reach reach = Reach.of(section, base, notes);
    List<Assignment> assignments = assignments(section, base.loader().keys().names());
    Function<Assumptions, Assumptions> shock = Shock.read(section, assumed, reach);
    Basis stressed;
    try {
      stressed =
          assignments.isEmpty()
              ? shock.apply(assumed).basis(notes)
              : base.loader().load(assumed.terms().with(assignments), notes, shock).basis();
    } catch (InputException | IllegalArgumentException fault) {
      throw section.error(
          "cannot be applied. Change it, so as to mend this:\n" + fault.getMessage());
    }
    Map<String, Double> shifts = lambdaShifts(section, stressed, reach);
    if (assumed.dependence().correlation().isOfOutcomes() && !stressed.typed().isOfOutcomes()) {
      notes.warn(
          "its correlations are of drivers, and the job's of outcomes. To keep that, set correlation.default.");
    }
    if (assumed.dependence().copula() != null && stressed.book().copula() == null) {
      notes.warn(
          "it replaces the Student-t copula by the Gaussian one. To keep that, set correlation.default.");
    }
    notes.warnings().stream()
        .filter(warning -> !base.notes().warnings().contains(warning))
        .forEach(warning -> base.notes().warn("stress %s: %s", name, warning));
    List<Account> known = assignments.isEmpty() ? List.of() : base.notes().accounts();
    notes.accounts().stream()
        .filter(account -> known.stream().noneMatch(account::hasTheRowsOf))
        .forEach(account -> base.notes().account(() -> account.under(name + ": ")));
    Stream<String> texts = assignments.stream().map(each -> each.path() + " " + each.value());
    boolean reprices = texts.anyMatch(text -> text.matches("(?s).*\\b(pricing|price)\\b.*"));

    Predicate<String> repriced = unit -> reprices && isRepriced(unit, base.basis(), stressed);
    return new Stress(
        name, stressed, shifts, stressed.book().units().stream().filter(repriced).toList());
  }

  /** Its basis at the unstressed prices of risk, but for those that it sets or shifts. */
  Basis pricedAs(Valuation base) {
    Map<String, List<Pricing>> pricings = base.pricingsHeldFor(basis);
    repriced.forEach(unit -> pricings.put(unit, basis.pricingsOf(unit)));
    for (var shift : lambdaShifts.entrySet()) {
      List<Pricing> all = new ArrayList<>(Objects.requireNonNull(pricings.get(shift.getKey())));
      all.add(0, all.get(0).shifted(shift.getValue()));
      pricings.put(shift.getKey(), List.copyOf(all));
    }
    return basis.with(basis.book(), pricings);
  }

  private static List<Assignment> assignments(Setting section, List<String> settable) {
    List<Assignment> assignments = new ArrayList<>();
    for (var entry : section.entriesOf(SET).entrySet()) {
      String path = entry.getKey();
      Setting value = entry.getValue();
      if (!settable.contains(path.split("\\.", -1)[0])) {
        throw value.error("cannot be stressed. Start the key with one of: %s.", settable);
      }
      assignments.add(
          new Assignment(value.place().toString(), path, section.get(SET).yamlOf(path)));
    }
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
  private static Map<String, Double> lambdaShifts(Setting section, Basis stressed, Reach reach) {
    if (!section.has(LAMBDA_SHIFT)) {
      return Map.of();
    }
    double shift = section.get(LAMBDA_SHIFT);
    Set<String> names = reach.chosen().stream().map(Risk::name).collect(Collectors.toSet());
    Map<String, Double> shifts = new HashMap<>();
    for (String unit : stressed.book().units()) {
      Pricing main = stressed.mainPricing(unit);
      Stream<String> behind = stressed.book().risksBehind(unit).stream().map(Risk::name);
      boolean included = !reach.isLimited() || behind.allMatch(names::contains);
      if (main.family().hasLambda() && !main.followsSpot() && included) {
        shifts.put(unit, shift);
      }
    }
    if (shifts.isEmpty()) {
      throw section.error(
          LAMBDA_SHIFT,
          "finds no lambda to shift, since a stock's is fixed by its price and other distortions have none. Use `set` instead.");
    }
    reach.noteMissed(
        LAMBDA_SHIFT,
        risk -> !shifts.containsKey(risk.name()) && !risk.isCertain(),
        "a stock's lambda is fixed by its price, and other distortions have none");
    return shifts;
  }
}
