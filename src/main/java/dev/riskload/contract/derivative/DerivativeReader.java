package dev.riskload.contract.derivative;

import dev.riskload.contract.Drafting;
import dev.riskload.contract.derivative.PathTerms.Average;
import dev.riskload.contract.derivative.PathTerms.Barrier;
import dev.riskload.contract.derivative.PathTerms.Knock;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import dev.riskload.model.PricingKeys;
import dev.riskload.model.Risk;
import dev.riskload.model.RiskKeys;
import dev.riskload.model.Security;
import dev.riskload.model.Stage;
import dev.riskload.model.Timing;
import dev.riskload.pricing.DiscountCurve;
import dev.riskload.pricing.Payoff;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads an entry of {@code contracts} that is a payoff on one risk. */
public final class DerivativeReader {
  private static final Key<Setting> EXPIRY = Key.any("expiry");
  private static final Key<Average> AVERAGE = Key.choice("average", Average.class);
  private static final Key<Knock> TYPE = Key.choice("type", Knock.class);
  private static final Key<Double> LEVEL = Key.positive("level");
  private static final Key<Setting> BARRIER = Key.section("barrier", TYPE, LEVEL);
  private static final Key<Integer> OBSERVATIONS =
      Key.whole("observations", 1, Stage.MAX_OBSERVATIONS);

  public static final Key<PayoffReader> PAYOFF =
      Key.choice(Drafting.PAYOFF.name(), PayoffReader.ALL, PayoffReader::name);
  private static final Keys COMMON =
      Keys.of(Drafting.UNDERLYING, PAYOFF, PayoffReader.NOTIONAL, Drafting.METHOD_ONE);
  private static final Keys ON_PATH = Keys.of(EXPIRY, AVERAGE, BARRIER, OBSERVATIONS);
  public static final Keys KEYS =
      Keys.of(COMMON, PricingKeys.OF_UNIT, ON_PATH, Keys.chosenBy(PAYOFF, PayoffReader::keys));

  private DerivativeReader() {}

  /** One contract, or one for each strike in a list. */
  public static List<Derivative> read(String name, Setting section, Drafting drafting) {
    Risk underlying = RiskKeys.named(section.get(Drafting.UNDERLYING), drafting.risks());
    if (!section.get(PAYOFF).keys().all().contains(PayoffReader.STRIKE)) {
      return List.of(derivative(name, section, underlying, Double.NaN, drafting));
    }
    Setting strikes = section.get(PayoffReader.STRIKE);
    if (strikes.isList()) {
      section.refuse(
          "cannot be one price for a ladder of strikes. List the contracts separately.",
          PricingKeys.PRICE);
    }
    List<Derivative> rungs = new ArrayList<>();
    for (Setting strike : strikes.oneOrMore()) {
      String rung = strikes.isList() ? name + "@" + Words.number(strike.number()) : name;
      drafting.notes().record(rung, "strike", strike.number());
      rungs.add(derivative(rung, section, underlying, strike.number(), drafting));
    }
    return rungs;
  }

  private static Derivative derivative(
      String name, Setting section, Risk underlying, double strike, Drafting drafting) {
    drafting.names().declare(name, section);
    Payoff payoff = section.get(PAYOFF).reader().apply(section, strike);
    boolean methodOne = section.get(Drafting.METHOD_ONE);
    if (section.find(PayoffReader.EXPONENT).orElse(1.0) > 1
        && !underlying.security().map(Security::lognormal).orElse(true)) {
      throw section.error(
          PayoffReader.EXPONENT,
          "is above 1, and a GARCH stock has no finite moment of that order. Use a capped payoff.");
    }
    if (!methodOne && (payoff.direction() == 0 || section.has(BARRIER))) {
      throw section.error(
          Drafting.METHOD_ONE,
          "is II, but the payoff both rises and falls, or has a barrier, so it has no side of its own. Use method I.");
    }
    Timing timing = timing(section, underlying, drafting.currencies().curveOf(underlying.name()));
    drafting.notes().record(name, "expiry", timing.duration());
    return new Derivative(
        name, section.get(PAYOFF).name(), underlying, payoff, terms(section), timing, methodOne);
  }

  private static Timing timing(Setting section, Risk underlying, DiscountCurve curve) {
    if (underlying.security().isPresent()) {
      double horizon = underlying.security().get().horizon();
      String range = "above 0 and at most the underlying's horizon, " + Words.number(horizon);
      return Timing.at(
          section.get(EXPIRY.orElse(horizon)).number(years -> years > 0 && years <= horizon, range),
          curve);
    }
    if (underlying.atOnce().isEmpty()) {
      throw section.error(
          Drafting.UNDERLYING,
          "is a reserve, which has no level to write this on. Use `payoff: adverse_development`.");
    }
    section.refuse(
        "applies only to a stock, which has a price before its horizon. Remove it.", ON_PATH);
    return underlying.atOnce().get().timing();
  }

  private static PathTerms terms(Setting section) {
    Average average = section.find(AVERAGE).orElse(Average.NONE);
    if (average == Average.NONE && !section.has(BARRIER)) {
      section.refuse("applies only with `average` or `barrier`. Remove it.", OBSERVATIONS);
      return PathTerms.EUROPEAN;
    }
    int observations = section.get(OBSERVATIONS);
    Optional<Barrier> barrier =
        section.find(BARRIER).map(given -> new Barrier(given.get(TYPE), given.get(LEVEL)));
    return new PathTerms(observations, average, barrier.orElse(null));
  }
}
