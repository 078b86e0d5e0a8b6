package dev.riskload.contract.cover;

import dev.riskload.contract.Contract;
import dev.riskload.contract.Drafting;
import dev.riskload.distribution.Tails;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import dev.riskload.model.Currencies;
import dev.riskload.model.Indexed;
import dev.riskload.model.PricingKeys;
import dev.riskload.model.Risk;
import dev.riskload.model.RiskKeys;
import dev.riskload.model.StaticRisk;
import dev.riskload.model.Subject;
import dev.riskload.model.Timing;
import dev.riskload.pricing.PiecewiseLinear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads one reinsurance cover, or one premium that depends on losses, into its units. */
public final class CoverReader {
  private static final Key<Double> ATTACHMENT = Key.notNegative("attachment");
  private static final Key<Double> LIMIT = Key.positive("limit");
  private static final Key<Double> SHARE = Key.between("share", 0, 1);
  private static final Key<Double> ANNUAL_DEDUCTIBLE = Key.notNegative("annual_deductible");
  private static final Key<Double> ANNUAL_LIMIT = Key.positive("annual_limit");
  private static final Key<Integer> COUNT = Key.whole("count", 0, 100);
  private static final Key<Double> PREMIUM = Key.positive("premium");
  private static final Key<Setting> RATE = Key.any("rate").orElse(1);
  private static final Key<Setting> REINSTATEMENTS =
      Key.section("reinstatements", COUNT, PREMIUM, RATE);
  private static final Keys AGGREGATE = Keys.of(ATTACHMENT, LIMIT, SHARE);
  private static final Keys ANNUAL = Keys.of(ANNUAL_DEDUCTIBLE, ANNUAL_LIMIT, REINSTATEMENTS);
  private static final Keys TIMING = Keys.of(RiskKeys.PATTERN, RiskKeys.HORIZON);
  private static final Key<Setting> LAYERS =
      Key.holding("layers", Key.Form.SECTIONS, AGGREGATE, ANNUAL);
  private static final Key<Boolean> PER_EVENT =
      Key.either("basis", "occurrence", "aggregate").orElse("aggregate");
  private static final Key<Double> DEDUCTIBLE = Key.positive("deductible");
  private static final Key<Double> BASIC = Key.notNegative("basic").orElse(0);
  private static final Key<Double> FACTOR = Key.positive("factor");
  private static final Key<Double> MINIMUM = Key.notNegative("minimum");
  private static final Key<Setting> MAXIMUM = Key.any("maximum");
  private static final Key<List<List<Setting>>> POINTS =
      Key.of("points", list -> list.points("[loss ratio, rate]", false));

  /** A value of {@code payoff}, with its own keys. */
  public enum Kind {
    ADVERSE_DEVELOPMENT,
    FRANCHISE_BUY_BACK,
    LAYER,
    QUOTA_SHARE,
    RETROSPECTIVE_PREMIUM,
    SLIDING_SCALE,
    STOP_LOSS;

    Keys keys() {
      return switch (this) {
        case ADVERSE_DEVELOPMENT, STOP_LOSS -> AGGREGATE;
        case FRANCHISE_BUY_BACK -> Keys.of(DEDUCTIBLE, SHARE);
        case LAYER -> Keys.of(AGGREGATE, ANNUAL, PER_EVENT, LAYERS, TIMING);
        case QUOTA_SHARE -> SHARE;
        case RETROSPECTIVE_PREMIUM -> Keys.of(BASIC, FACTOR, MINIMUM, MAXIMUM);
        case SLIDING_SCALE -> Keys.of(PREMIUM, POINTS);
      };
    }
  }

  public static final Key<Kind> PAYOFF = Key.choice(Drafting.PAYOFF.name(), Kind.class);
  private static final Keys TERMS = Keys.chosenBy(PAYOFF, Kind::keys);
  public static final Keys KEYS =
      Keys.of(Drafting.UNDERLYING, PAYOFF, Drafting.METHOD_ONE, PricingKeys.OF_UNIT, TERMS);

  private final String whole;
  private final Setting section;
  private final Setting underlying;
  private final Kind kind;
  private final boolean methodOne;
  private final String currency;
  private final Subjects subjects;
  private final Drafting drafting;
  private final List<Contract> units = new ArrayList<>();

  public CoverReader(String name, Setting section, Subjects subjects, Drafting drafting) {
    this.whole = name;
    this.section = section;
    this.subjects = subjects;
    this.drafting = drafting;
    kind = section.get(PAYOFF);
    underlying = section.get(Drafting.UNDERLYING);
    methodOne = section.get(Drafting.METHOD_ONE);
    Currencies known = drafting.currencies();
    List<String> theirs =
        underlying.oneOrMore().stream()
            .map(unit -> drafting.currencyOf(unit.text()))
            .distinct()
            .toList();
    currency =
        section
            .find(RiskKeys.CURRENCY)
            .map(code -> known.require(code.text(), code, "is"))
            .orElse(theirs.size() == 1 ? theirs.get(0) : known.reporting());
  }

  public List<Contract> read() {
    Currencies known = drafting.currencies();
    Subject gross =
        subjects.aggregate(
            underlying,
            unit -> known.market(drafting.currencyOf(unit)).rate() / known.market(currency).rate());
    if (gross.isConverted() && (kind == Kind.FRANCHISE_BUY_BACK || isPerEvent())) {
      throw section.error(
          "applies to each event, so it must be in its underlying's currency. State it in that.");
    }
    if (kind == Kind.ADVERSE_DEVELOPMENT && !subjects.areReserves(gross.units())) {
      throw underlying.error(
          "is not a reserve, or a list of them. Use `payoff: stop_loss` for other losses.");
    }
    switch (kind) {
      case RETROSPECTIVE_PREMIUM -> cover(whole, gross, retrospective());
      case SLIDING_SCALE -> cover(whole, gross, slidingScale());
      case QUOTA_SHARE -> cover(whole, gross, PiecewiseLinear.IDENTITY.times(section.get(SHARE)));
      case FRANCHISE_BUY_BACK ->
          cover(whole, boughtBack(), PiecewiseLinear.IDENTITY.times(share(section)));
      case LAYER, STOP_LOSS, ADVERSE_DEVELOPMENT -> layers(gross);
    }
    if (kind != Kind.RETROSPECTIVE_PREMIUM && kind != Kind.SLIDING_SCALE) {
      Tails tails = gross.tails().plus(units.get(units.size() - 1).tails());
      String net = whole + "." + Contract.NET;
      List<String> ceded = List.of(whole);
      add(new Combination(net, Contract.NET, gross.units(), ceded, gross, tails, methodOne));
    }
    units.forEach(unit -> drafting.ofCovers().put(unit.name(), currency));
    return units;
  }

  private void layers(Subject gross) {
    if (!section.has(LAYERS)) {
      layer(whole, section, gross);
      return;
    }
    section.refuse("belongs in each of the `layers`. Move it there.", AGGREGATE, ANNUAL);
    List<String> names = new ArrayList<>();
    for (Setting terms : section.get(LAYERS).oneOrMore()) {
      names.add(whole + "." + (names.size() + 1));
      layer(names.get(names.size() - 1), terms, gross);
    }
    requireNoOverlap(section.get(LAYERS).oneOrMore());
    Tails tails = units.stream().map(Contract::tails).reduce(Tails.BOUNDED, Tails::plus);
    add(new Combination(whole, "tower", List.copyOf(names), List.of(), gross, tails, methodOne));
  }

  /** Layers may share a stretch of loss, but not cede more than all of it. */
  private static void requireNoOverlap(List<Setting> layers) {
    for (Setting layer : layers) {
      double level = layer.get(ATTACHMENT) * (1 + 1e-12);
      Stream<Setting> begun = layers.stream().filter(other -> other.get(ATTACHMENT) <= level);
      Stream<Setting> across =
          begun.filter(other -> level < other.get(ATTACHMENT) + limit(other, LIMIT));
      if (across.mapToDouble(CoverReader::share).sum() > 1 + Setting.SUM_TOLERANCE) {
        throw layer.error(
            "overlaps another layer, so more than the whole loss is ceded. `limit` is a layer's width, not its top.");
      }
    }
  }

  private void layer(String name, Setting terms, Subject gross) {
    double attachment = terms.get(ATTACHMENT);
    double limit = limit(terms, LIMIT);
    if (!isPerEvent()) {
      terms.refuse("applies only with `basis: occurrence`. Remove it.", ANNUAL);
      section.refuse(
          "applies only with `basis: occurrence`; an aggregate cover pays as its subject does. Remove it.",
          TIMING);
      cover(name, gross, PiecewiseLinear.layer(attachment, limit).times(share(terms)));
      return;
    }
    boolean timed = section.whichOf(RiskKeys.PATTERN, RiskKeys.HORIZON).isPresent();
    Optional<Timing> timing =
        timed
            ? Optional.of(RiskKeys.timing(section, drafting.currencies().market(currency).curve()))
            : Optional.empty();
    Subject losses =
        subjects.perEvent(underlying, PiecewiseLinear.layer(attachment, limit), timing);
    double deductible = terms.find(ANNUAL_DEDUCTIBLE).orElse(0.0);
    Reinstatements restored =
        terms.has(REINSTATEMENTS) ? reinstatements(terms.get(REINSTATEMENTS), limit) : null;
    double most = restored == null ? Double.POSITIVE_INFINITY : restored.annualLimit();
    double annualLimit = Math.min(limit(terms, ANNUAL_LIMIT), most);
    boolean unlimited = deductible == 0 && Double.isInfinite(annualLimit);
    PiecewiseLinear annual =
        unlimited ? PiecewiseLinear.IDENTITY : PiecewiseLinear.layer(deductible, annualLimit);
    double share = share(terms);
    if (restored == null || restored.premium() == 0) {
      cover(name, losses, annual.times(share));
      return;
    }
    drafting.notes().record(name, "premium", restored.premium() * share);
    List<String> gains = List.of(name + ".recoveries");
    List<String> costs = List.of(name + ".reinstatement_premiums");
    cover(gains.get(0), losses, annual.times(share));
    cover(costs.get(0), losses, restored.premiums(deductible, annualLimit).times(share));
    add(new Combination(name, Words.key(kind), gains, costs, losses, Tails.BOUNDED, methodOne));
  }

  /** A risk with events can be covered either way, so there the basis must be stated. */
  private boolean isPerEvent() {
    if (kind != Kind.LAYER) {
      return false;
    }
    Predicate<Risk> hasEvents = risk -> risk.atOnce().filter(StaticRisk::hasEvents).isPresent();
    if (!section.has(PER_EVENT) && subjects.allAre(underlying, hasEvents)) {
      throw section.error("has no `basis`. Add `basis: occurrence` or `basis: aggregate`.");
    }
    return section.get(PER_EVENT);
  }

  private static Reinstatements reinstatements(Setting section, double limit) {
    if (Double.isInfinite(limit)) {
      throw section.error("needs a layer with a `limit`. Add one.");
    }
    int count = section.get(COUNT);
    Setting rate = section.get(RATE);
    double[] rates =
        rate.isList() ? rate.numbers(count) : Indexed.array(count, i -> rate.notNegative());
    rate.oneOrMore().forEach(each -> each.fraction(5));
    double premium = Arrays.stream(rates).sum() > 0 ? section.get(PREMIUM) : 0;
    return new Reinstatements(limit, premium, Arrays.stream(rates).boxed().toList());
  }

  /** Pays a claim in full if it is no more than the deductible, and otherwise nothing. */
  private Subject boughtBack() {
    double deductible = section.get(DEDUCTIBLE);
    double[] claims = {0, deductible, deductible};
    var payoff = new PiecewiseLinear(0, claims, new double[] {0, deductible, 0}, 0);
    return subjects.perEvent(underlying, payoff, Optional.empty());
  }

  private PiecewiseLinear retrospective() {
    double basic = section.get(BASIC);
    double factor = section.get(FACTOR);
    double minimum = section.get(MINIMUM);
    double maximum = section.get(MAXIMUM).number(value -> value >= minimum, "at least the minimum");
    return PiecewiseLinear.ramp(
        (minimum - basic) / factor, minimum, (maximum - basic) / factor, maximum);
  }

  private PiecewiseLinear slidingScale() {
    double premium = section.get(PREMIUM);
    List<List<Setting>> points = section.get(POINTS);
    double[] losses = points.stream().mapToDouble(p -> premium * p.get(0).fraction(10)).toArray();
    double[] due = points.stream().mapToDouble(p -> premium * p.get(1).fraction(5)).toArray();
    return new PiecewiseLinear(0, losses, due, 0);
  }

  private static double limit(Setting terms, Key<Double> key) {
    return terms.find(key).orElse(Double.POSITIVE_INFINITY);
  }

  private static double share(Setting terms) {
    return terms.get(SHARE.orElse(1));
  }

  private void cover(String name, Subject subject, PiecewiseLinear terms) {
    if (!methodOne && terms.direction() == 0) {
      throw section.error(
          Drafting.METHOD_ONE,
          "is II, but the payment both rises and falls, so it has no side of its own. Use method I.");
    }
    var cover =
        new Cover(name, Words.key(kind), subject, terms, methodOne, Cover.Weight.DISCOUNT_FACTOR);
    drafting.names().declarePart(name, whole, section);
    subjects.add(cover);
    units.add(cover);
  }

  private void add(Combination combination) {
    drafting.names().declarePart(combination.name(), whole, section);
    subjects.add(combination);
    units.add(combination);
  }
}
