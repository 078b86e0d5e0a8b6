package dev.riskload.job;

import dev.riskload.contract.Combination;
import dev.riskload.contract.Contract;
import dev.riskload.contract.Cover;
import dev.riskload.contract.Reinstatements;
import dev.riskload.contract.Subject;
import dev.riskload.distribution.Tails;
import dev.riskload.model.Reserve;
import dev.riskload.model.StaticRisk;
import dev.riskload.model.Timing;
import dev.riskload.pricing.PiecewiseLinear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads one reinsurance cover, or one premium that depends on losses, into its units. */
final class CoverReader {
  private static final List<String> COMMON =
      List.of("underlying", "payoff", "method", "pricing", "price");
  private static final List<String> LAYER =
      List.of(
          "attachment", "limit", "share", "annual_deductible", "annual_limit", "reinstatements");
  private static final int MAX_REINSTATEMENTS = 100;

  /** Each payoff's own keys. */
  static final SortedMap<String, List<String>> PAYOFFS =
      new TreeMap<>(
          Map.of(
              "layer",
                  Stream.concat(LAYER.stream(), Stream.of("basis", "layers", "pattern", "horizon"))
                      .toList(),
              "stop_loss", List.of("attachment", "limit", "share"),
              "adverse_development", List.of("attachment", "limit", "share"),
              "quota_share", List.of("share"),
              "franchise_buy_back", List.of("deductible", "share"),
              "retrospective_premium", List.of("basic", "factor", "minimum", "maximum"),
              "sliding_scale", List.of("premium", "points")));

  private final String whole;
  private final Setting section;
  private final Setting underlying;
  private final String kind;
  private final boolean methodOne;
  private final Subjects subjects;
  private final Reading reading;
  private final List<Contract> units = new ArrayList<>();

  private CoverReader(String whole, Setting section, Subjects subjects, Reading reading) {
    this.whole = whole;
    this.section = section;
    this.subjects = subjects;
    this.reading = reading;
    kind = section.get("payoff").text();
    section.allow(
        Stream.concat(COMMON.stream(), Objects.requireNonNull(PAYOFFS.get(kind)).stream())
            .toList());
    underlying = section.get("underlying");
    methodOne = section.getOrDefault("method", "I").choice(List.of("I", "II")).equals("I");
  }

  static List<Contract> read(String name, Setting section, Subjects subjects, Reading reading) {
    var reader = new CoverReader(name, section, subjects, reading);
    reader.read(name);
    return reader.units;
  }

  private void read(String name) {
    Subject gross = subjects.aggregate(underlying);
    if (kind.equals("adverse_development")
        && !subjects.allAre(underlying, Reserve.class::isInstance)) {
      throw underlying.error(
          "is not a reserve, or a list of them. Use `payoff: stop_loss` for other losses.");
    }
    switch (kind) {
      case "retrospective_premium" -> cover(name, gross, retrospective());
      case "sliding_scale" -> cover(name, gross, slidingScale());
      case "quota_share" ->
          cover(name, gross, PiecewiseLinear.IDENTITY.times(section.get("share").between(0, 1)));
      case "franchise_buy_back" ->
          cover(
              name,
              subjects.perEvent(underlying, buyBack(), Optional.empty()),
              PiecewiseLinear.IDENTITY.times(share(section)));
      default -> layers(name, gross);
    }
    if (!kind.equals("retrospective_premium") && !kind.equals("sliding_scale")) {
      Tails ceded = units.get(units.size() - 1).tails();
      combine(
          new Combination(
              name + "." + Combination.NET,
              Combination.NET,
              gross.units(),
              List.of(name),
              gross,
              gross.tails().plus(ceded),
              methodOne));
    }
  }

  private void layers(String name, Subject gross) {
    if (!section.has("layers")) {
      layer(name, section, gross);
      return;
    }
    section.refuse("belongs in each of the `layers`. Move it there.", LAYER.toArray(String[]::new));
    List<String> names = new ArrayList<>();
    for (Setting terms : section.get("layers").oneOrMore()) {
      terms.allow(LAYER);
      names.add(name + "." + (names.size() + 1));
      layer(names.get(names.size() - 1), terms, gross);
    }
    requireNoOverlap(section.get("layers").oneOrMore());
    combine(
        new Combination(
            name,
            "tower",
            List.copyOf(names),
            List.of(),
            gross,
            units.stream().map(Contract::tails).reduce(Tails.BOUNDED, Tails::plus),
            methodOne));
  }

  /** Layers may share a stretch of loss, but not cede more than all of it. */
  private static void requireNoOverlap(List<Setting> layers) {
    for (Setting layer : layers) {
      double level = layer.get("attachment").number() * (1 + 1e-12);
      double ceded =
          layers.stream()
              .filter(
                  other ->
                      other.get("attachment").number() <= level
                          && level < other.get("attachment").number() + limit(other, "limit"))
              .mapToDouble(CoverReader::share)
              .sum();
      if (ceded > 1 + Setting.SUM_TOLERANCE) {
        throw layer.error(
            "overlaps another layer, so more than the whole loss is ceded. `limit` is a layer's width, not its top.");
      }
    }
  }

  private void layer(String name, Setting terms, Subject gross) {
    double attachment = terms.get("attachment").notNegative();
    double limit = limit(terms, "limit");
    if (!isPerEvent()) {
      terms.refuse(
          "applies only with `basis: occurrence`. Remove it.",
          "annual_deductible",
          "annual_limit",
          "reinstatements");
      section.refuse(
          "applies only with `basis: occurrence`; an aggregate cover pays as its subject does. Remove it.",
          "pattern",
          "horizon");
      cover(name, gross, PiecewiseLinear.layer(attachment, limit).times(share(terms)));
      return;
    }
    Optional<Timing> timing =
        section.whichOf("pattern", "horizon").map(unused -> RiskReader.timing(section, reading));
    Subject losses =
        subjects.perEvent(underlying, PiecewiseLinear.layer(attachment, limit), timing);
    double deductible = terms.find("annual_deductible").map(Setting::notNegative).orElse(0.0);
    Optional<Reinstatements> reinstatements =
        terms.find("reinstatements").map(given -> reinstatements(given, limit));
    double annualLimit =
        Math.min(
            limit(terms, "annual_limit"),
            reinstatements.map(Reinstatements::annualLimit).orElse(Double.POSITIVE_INFINITY));
    PiecewiseLinear recoveries =
        (deductible == 0 && Double.isInfinite(annualLimit)
                ? PiecewiseLinear.IDENTITY
                : PiecewiseLinear.layer(deductible, annualLimit))
            .times(share(terms));
    if (reinstatements.filter(paid -> paid.premium() > 0).isEmpty()) {
      cover(name, losses, recoveries);
      return;
    }
    reading.record(name, "premium", reinstatements.get().premium() * share(terms));
    cover(name + ".recoveries", losses, recoveries);
    cover(
        name + ".reinstatement_premiums",
        losses,
        reinstatements.get().premiums(deductible, annualLimit).times(share(terms)));
    combine(
        new Combination(
            name,
            kind,
            List.of(name + ".recoveries"),
            List.of(name + ".reinstatement_premiums"),
            losses,
            Tails.BOUNDED,
            methodOne));
  }

  /** A risk with events can be covered either way, so there the basis must be stated. */
  private boolean isPerEvent() {
    if (!kind.equals("layer")) {
      return false;
    }
    if (!section.has("basis")
        && subjects.allAre(
            underlying, risk -> risk instanceof StaticRisk once && once.hasEvents())) {
      throw section.error("has no `basis`. Add `basis: occurrence` or `basis: aggregate`.");
    }
    return section
        .getOrDefault("basis", "aggregate")
        .choice(List.of("occurrence", "aggregate"))
        .equals("occurrence");
  }

  private static Reinstatements reinstatements(Setting section, double limit) {
    section.allow("count", "premium", "rate");
    if (Double.isInfinite(limit)) {
      throw section.error("needs a layer with a `limit`. Add one.");
    }
    int count = (int) section.get("count").wholeNumber(0, MAX_REINSTATEMENTS);
    Setting rate = section.getOrDefault("rate", "1");
    double[] rates =
        rate.isList()
            ? rate.numbers(count)
            : DoubleStream.generate(rate::notNegative).limit(count).toArray();
    rate.oneOrMore().forEach(each -> each.fraction(5));
    double premium = Arrays.stream(rates).sum() > 0 ? section.get("premium").positive() : 0;
    return new Reinstatements(limit, premium, Arrays.stream(rates).boxed().toList());
  }

  /** Pays a claim in full if it is no more than the deductible, and otherwise nothing. */
  private PiecewiseLinear buyBack() {
    double deductible = section.get("deductible").positive();
    return new PiecewiseLinear(
        0, new double[] {0, deductible, deductible}, new double[] {0, deductible, 0}, 0);
  }

  private PiecewiseLinear retrospective() {
    double basic = section.getOrDefault("basic", "0").notNegative();
    double factor = section.get("factor").positive();
    double minimum = section.get("minimum").notNegative();
    double maximum =
        section.get("maximum").number(value -> value >= minimum, "at least the minimum");
    return PiecewiseLinear.ramp(
        (minimum - basic) / factor, minimum, (maximum - basic) / factor, maximum);
  }

  private PiecewiseLinear slidingScale() {
    double premium = section.get("premium").positive();
    List<List<Setting>> points = section.get("points").pairs("[loss ratio, rate]");
    Setting.requireIncreasing(points.stream().map(point -> point.get(0)).toList(), false);
    return new PiecewiseLinear(
        0,
        points.stream().mapToDouble(point -> premium * point.get(0).fraction(10)).toArray(),
        points.stream().mapToDouble(point -> premium * point.get(1).fraction(5)).toArray(),
        0);
  }

  private static double limit(Setting terms, String key) {
    return terms.find(key).map(Setting::positive).orElse(Double.POSITIVE_INFINITY);
  }

  private static double share(Setting terms) {
    return terms.getOrDefault("share", "1").between(0, 1);
  }

  private void cover(String name, Subject subject, PiecewiseLinear terms) {
    if (!methodOne && terms.direction() == 0) {
      throw section
          .get("method")
          .error(
              "is II, but the payment both rises and falls, so it has no side of its own. Use method I.");
    }
    var cover = new Cover(name, kind, subject, terms, methodOne, true);
    reading.declarePart(name, whole, section);
    subjects.add(cover);
    units.add(cover);
  }

  private void combine(Combination combination) {
    reading.declarePart(combination.name(), whole, section);
    subjects.add(combination);
    units.add(combination);
  }
}
