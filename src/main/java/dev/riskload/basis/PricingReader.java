package dev.riskload.basis;

import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.contract.Contract;
import dev.riskload.input.Place;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Notes;
import dev.riskload.job.Setting;
import dev.riskload.model.Currencies;
import dev.riskload.model.PricingKeys;
import dev.riskload.model.Risk;
import dev.riskload.model.Runoff;
import dev.riskload.model.Security;
import dev.riskload.model.UnitNames;
import dev.riskload.pricing.DiscountCurve;
import dev.riskload.pricing.Family;
import dev.riskload.pricing.Side;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** Reads the {@code pricing} sections, and settles which apply to each unit. */
record PricingReader(
    Setting job,
    Book book,
    UnitNames names,
    Currencies currencies,
    Optional<TopDown.Rule> topDown,
    Function<Setting, QuotesReader.Fitted> quotes) {
  /** The job's own, which cannot name a measure. */
  static final Key<Setting> KEY =
      Key.holding(
          PricingKeys.PRICING.name(),
          Key.Form.SECTIONS,
          Keys.either(PricingReader::ofDistortion, PricingKeys.OF_DISTORTION));

  /** A stock with no pricing of its own is worth its price. */
  private static final Key<Setting> IMPLIED = PricingKeys.LAMBDA.orElse("implied");

  private static Keys ofDistortion(Setting entry) {
    entry.refuse(
        "applies only to a risk with `model: compound`. Move it to that risk's `pricing`.",
        PricingKeys.MEASURE);
    return PricingKeys.OF_DISTORTION;
  }

  Map<String, List<Pricing>> read(Notes notes) {
    distortionsOf(Book.TOTAL).forEach(PricingKeys::parameter);
    Map<String, List<Pricing>> pricings = new LinkedHashMap<>();
    book.units().forEach(unit -> pricings.put(unit, pricings(unit)));
    List<String> unpriced =
        book.units().stream()
            .filter(unit -> distortionsOf(owner(unit)).isEmpty() && !hasOnlyMeasures(unit))
            .toList();
    if (!unpriced.isEmpty()) {
      notes.warn(
          "no `pricing` applies to %s, so there is no risk load. Add `pricing: {lambda: 0.3}`, or 0 if that is meant.",
          unpriced);
    }
    pricings.values().forEach(own -> own.forEach(each -> requireMarketLambda(each, pricings)));
    return Collections.unmodifiableMap(pricings);
  }

  private boolean hasOnlyMeasures(String unit) {
    return book.risksBehind(unit).stream()
        .allMatch(risk -> sectionOf(risk.name()).has(KEY) && distortionsOf(risk.name()).isEmpty());
  }

  private List<Pricing> pricings(String unit) {
    String owner = owner(unit);
    List<Pricing> pricings = new ArrayList<>();
    for (Setting entry : distortionsOf(owner)) {
      Pricing pricing = pricing(unit, owner, entry);
      if (pricings.stream().anyMatch(earlier -> earlier.label().equals(pricing.label()))) {
        throw entry.error(
            "has the same name as another, %s. Give each a `name`.", Words.quote(pricing.label()));
      }
      pricings.add(pricing);
    }
    if (pricings.isEmpty()) {
      pricings.add(
          new Pricing("wang", Family.WANG, new Pricing.Given(0), false, sectionOf(unit).place()));
    }
    for (Pricing pricing : pricings) {
      // A parameter that is still to be found is checked again once it is known.
      double probe =
          pricing.source() instanceof Pricing.Given given
              ? given.value()
              : Math.min(1, pricing.family().greatest());
      pricing.requirePrice(pricing.family().at(probe), unit, book);
    }
    return List.copyOf(pricings);
  }

  /** The unit whose section holds its pricing: itself, its underlying, or the total (the job). */
  private String owner(String unit) {
    if (!names.wholeOf(unit).equals(unit) && sectionOf(unit).has(KEY)) {
      return names.wholeOf(unit);
    }
    return distortionsOf(unit).isEmpty()
        ? underlyingOf(unit).map(this::owner).orElse(Book.TOTAL)
        : unit;
  }

  /** The entries of a unit's own pricing, less any of Venter's measures. */
  private List<Setting> distortionsOf(String unit) {
    return takesItsPrice(unit)
        ? List.of(sectionOf(unit).sectionOrEmpty(KEY))
        : PricingKeys.entries(sectionOf(unit), false);
  }

  private boolean takesItsPrice(String unit) {
    return !sectionOf(unit).has(KEY) && book.risk(unit).flatMap(Risk::security).isPresent();
  }

  private Pricing pricing(String unit, String owner, Setting section) {
    Setting parameter =
        takesItsPrice(owner) ? section.get(IMPLIED) : PricingKeys.parameter(section);
    Setting name = section.find(PricingKeys.NAME).orElse(section.at(PricingKeys.DISTORTION));
    String label = name.requireName(name.text());
    Optional<Key<?>> target =
        section.whichOf(
            PricingKeys.PREMIUM,
            PricingKeys.TARGET_ROE,
            PricingKeys.MARKET,
            PricingKeys.QUOTES,
            PricingKeys.ECONOMIC_CAPITAL);
    if (target.isPresent() && !parameter.is("implied")) {
      throw parameter.error(
          "is given, but `%s` is there to imply it. Write `implied`, or remove `%1$s`.",
          target.get().name());
    }
    if (section.has(PricingKeys.MARKET_LAMBDA)) {
      section.at(PricingKeys.MARKET);
    }
    boolean perYear = section.has(PricingKeys.LAMBDA_PER_YEAR);
    QuotesReader.Fitted fit = section.has(PricingKeys.QUOTES) ? quotes.apply(section) : null;
    Family family = fit != null ? fit.family() : PricingKeys.family(section, book.side(unit));
    Pricing.Source source;
    if (fit != null || !parameter.is("implied")) {
      double value = fit != null ? fit.parameter() : parameter.number();
      source = given(value, family, unit, perYear, parameter);
    } else if (section.has(PricingKeys.ECONOMIC_CAPITAL)) {
      source = given(topDownLambda(section, owner, perYear, family), family, unit, true, parameter);
    } else if (target.isPresent()) {
      source = calibrated(unit, owner, section, section.at(target.get()));
    } else {
      source = fromMarketPrice(unit, owner, family, parameter);
      perYear &= !(source instanceof Pricing.Given);
    }
    return new Pricing(label, family, source, perYear, parameter.place());
  }

  private Pricing.Given given(
      double value, Family family, String unit, boolean perYear, Setting blamed) {
    double applied = perYear ? value * Math.sqrt(longestDuration(unit)) : value;
    if (!(applied >= family.least() && applied <= family.greatest())) {
      throw blamed.error(
          "gives %s a %s of %s. It must be from %s to %s.",
          unit, family.parameter(), applied, family.least(), family.greatest());
    }
    return new Pricing.Given(value);
  }

  /** The λ₁ at which the lifetime capital of the total's reserves sums to the economic capital. */
  private double topDownLambda(Setting section, String owner, boolean perYear, Family family) {
    Setting capital = section.at(PricingKeys.ECONOMIC_CAPITAL);
    if (!owner.equals(Book.TOTAL) || !perYear || !family.equals(Family.WANG) || topDown.isEmpty()) {
      throw capital.error(
          "needs the job's own pricing, `lambda_per_year: implied` with no k or b, and `capital.target_roe`. Give those.");
    }
    double perLambda = 0;
    for (Position position : book.holdings().merged().parts()) {
      Runoff reserve = book.risk(position.unit()).flatMap(Risk::runoff).orElse(null);
      if (reserve != null
          && reserve.payments().isRegular()
          && owner(reserve.name()).equals(Book.TOTAL)) {
        perLambda += position.size() * new TopDown(reserve, 1).lifetimeCapital(topDown.get());
      }
    }
    if (!(perLambda > 0)) {
      throw capital.error(
          "is shared among the total's reserves that use this pricing, but none has any volatility. Calibrate with `target_roe` instead.");
    }
    return section.get(PricingKeys.ECONOMIC_CAPITAL) / perLambda;
  }

  private Pricing.Source calibrated(String unit, String owner, Setting section, Setting target) {
    if (section.has(PricingKeys.MARKET)) {
      String market = target.name(book.units());
      if (book.isScanned(unit) || book.isScanned(market)) {
        throw target.error(
            "needs correlations, which are not measured for a table that is read on the executors. Give a number.");
      }
      Pricing.Source own = new Pricing.Market(market, section.find(PricingKeys.MARKET_LAMBDA));
      return owner.equals(unit)
          ? own
          : underlyingOf(unit).<Pricing.Source>map(Pricing.SameAs::new).orElse(own);
    }
    if (!book.units().contains(owner)) {
      throw target.error(
          "calibrates the total, but the job has none. Add a `portfolio`, or move the pricing to a risk.");
    }
    if (!owner.equals(unit)) {
      return new Pricing.SameAs(owner);
    }
    if (section.has(PricingKeys.PREMIUM)) {
      return new Pricing.Price(section.get(PricingKeys.PREMIUM));
    }
    if (book.side(unit) != Side.LOSS
        || book.contract(unit).flatMap(Contract::rankedBy).isPresent()) {
      throw target.error(
          "applies to a loss that is priced on its own distribution, which %s is not. Give a `premium` instead.",
          unit);
    }
    DiscountCurve curve = currencies.curveOf(unit);
    double riskFree = TopDown.riskFreeReturn(curve);
    return new Pricing.Return((TopDown.targetRoe(section, curve) - riskFree) / (1 + riskFree));
  }

  private Pricing.Source fromMarketPrice(
      String unit, String owner, Family family, Setting parameter) {
    String priced = owner.equals(Book.TOTAL) ? underlyingOf(unit).orElse(unit) : owner;
    Security stock = book.risk(priced).flatMap(Risk::security).orElse(null);
    if (stock != null) {
      double time = book.duration(unit);
      if (!stock.lognormal() || !family.equals(Family.WANG)) {
        return new Pricing.Spot(stock, time);
      }
      double lambda = stock.impliedLambda(time);
      if (!(Math.abs(lambda) <= Family.MAX_LAMBDA)) {
        throw sectionOf(priced)
            .error(
                "has an expected return of %s%% and a volatility of %s%%, which imply a lambda of %s for %s, beyond %s. Give it a more moderate `drift`: a short history cannot show one.",
                Math.rint(100 * stock.drift()),
                Math.rint(100 * stock.volatility()),
                Math.rint(100 * lambda) / 100,
                unit,
                Family.MAX_LAMBDA);
      }
      return new Pricing.Given(lambda, true);
    }
    if (!sectionOf(priced).has(PricingKeys.PRICE)) {
      throw parameter.error(
          "is implied, but %s has no market price to imply it. Give it a `price`, or add `premium`, `target_roe`, `market` or `quotes`.",
          priced);
    }
    return priced.equals(unit)
        ? new Pricing.Price(sectionOf(unit).get(PricingKeys.PRICE).number())
        : new Pricing.SameAs(priced);
  }

  private static void requireMarketLambda(Pricing pricing, Map<String, List<Pricing>> pricings) {
    if (pricing.source() instanceof Pricing.Market market && market.lambda().isEmpty()) {
      Pricing own = Objects.requireNonNull(pricings.get(market.unit())).get(0);
      if (!own.family().hasLambda()
          || own.source() instanceof Pricing.Market
          || own.source() instanceof Pricing.SameAs) {
        Place place = pricing.place();
        throw place.error(
            "the market, %s, has no lambda of its own. Give it a `pricing`, or add `market_lambda`.",
            market.unit());
      }
    }
  }

  /** The total's duration is known only after simulation, but is at most its parts' longest. */
  private double longestDuration(String unit) {
    return unit.equals(Book.TOTAL)
        ? book.holdings().parts().stream()
            .filter(part -> !book.isCertain(part.unit()))
            .mapToDouble(part -> book.duration(part.unit()))
            .max()
            .orElse(0)
        : book.duration(unit);
  }

  private Optional<String> underlyingOf(String unit) {
    List<String> units = book.contract(unit).map(Contract::underlyings).orElse(List.of());
    return units.size() == 1 ? Optional.of(units.get(0)) : Optional.empty();
  }

  private Setting sectionOf(String unit) {
    return unit.equals(Book.TOTAL) ? job : names.sectionOf(unit);
  }
}
