package dev.riskload.job;

import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.capital.TopDown;
import dev.riskload.contract.Contract;
import dev.riskload.input.Words;
import dev.riskload.model.Reserve;
import dev.riskload.model.ScannedRisk;
import dev.riskload.model.Stock;
import dev.riskload.model.Traded;
import dev.riskload.pricing.Family;
import dev.riskload.pricing.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Reads the {@code pricing} sections, and settles which apply to each unit. */
final class PricingReader {
  private final Setting job;
  private final Book book;
  private final Reading reading;
  private final Map<Setting, QuotesReader.Fitted> fits = new HashMap<>();
  private final List<String> unpriced = new ArrayList<>();

  private PricingReader(Setting job, Book book, Reading reading) {
    this.job = job;
    this.book = book;
    this.reading = reading;
  }

  static Map<String, List<Pricing>> read(Setting job, Book book, Reading reading) {
    var reader = new PricingReader(job, book, reading);
    for (Setting entry : job.find("pricing").map(Setting::oneOrMore).orElse(List.of())) {
      entry.refuse(
          "applies only to a risk with `model: compound`. Move it to that risk's `pricing`.",
          "measure");
      FamilyReader.parameterKey(entry);
    }
    Map<String, List<Pricing>> pricings = new LinkedHashMap<>();
    book.units().forEach(unit -> pricings.put(unit, reader.pricings(unit)));
    if (!reader.unpriced.isEmpty()) {
      reading.warn(
          "no `pricing` applies to "
              + Words.list(reader.unpriced)
              + ", so there is no risk load. Add `pricing: {lambda: 0.3}`, or 0 if that is meant.");
    }
    pricings.values().stream()
        .flatMap(List::stream)
        .forEach(pricing -> requireMarketLambda(pricing, pricings));
    return pricings;
  }

  private List<Pricing> pricings(String unit) {
    String owner = owner(unit);
    List<Setting> entries = distortionsOf(owner);
    List<Pricing> pricings = new ArrayList<>();
    if (entries.isEmpty()) {
      if (!book.risksBehind(book.view(unit).variables()).stream()
          .allMatch(
              risk ->
                  sectionOf(risk.name()).has("pricing") && distortionsOf(risk.name()).isEmpty())) {
        unpriced.add(unit);
      }
      pricings.add(
          new Pricing("wang", Family.WANG, new Pricing.Given(0), false, sectionOf(unit).place()));
    }
    for (Setting entry : entries) {
      Pricing pricing = pricing(unit, owner, entry);
      if (pricings.stream().anyMatch(earlier -> earlier.label().equals(pricing.label()))) {
        throw entry.error(
            "has the same name as another, "
                + Words.quote(pricing.label())
                + ". Give each a `name`.");
      }
      pricings.add(pricing);
    }
    for (Pricing pricing : pricings) {
      // A parameter that is still to be found is checked again once it is known.
      double probe =
          pricing.source() instanceof Pricing.Given given
              ? given.value()
              : Math.min(1, pricing.family().greatest());
      pricing.requirePrice(pricing.family().at(probe), unit, book);
    }
    return pricings;
  }

  /**
   * The unit whose section holds the pricing: itself, its underlying, or the total for the job's.
   */
  private String owner(String unit) {
    Setting section = sectionOf(unit);
    String whole = reading.wholeOf(unit);
    if (!whole.equals(unit) && section.has("pricing")) {
      return whole;
    }
    if (book.risk(unit).orElse(null) instanceof Traded && !section.has("pricing")) {
      section.sectionOrEmpty("pricing").getOrDefault("lambda", "implied");
    }
    return distortionsOf(unit).isEmpty()
        ? underlyingOf(unit).map(this::owner).orElse(Book.TOTAL)
        : unit;
  }

  /** The entries of a unit's own pricing, less any of Venter's measures. */
  private List<Setting> distortionsOf(String unit) {
    return sectionOf(unit).find("pricing").map(Setting::oneOrMore).orElse(List.of()).stream()
        .filter(entry -> !MeasureReader.isMeasure(entry))
        .toList();
  }

  private Pricing pricing(String unit, String owner, Setting section) {
    String key = FamilyReader.parameterKey(section);
    Setting parameter = section.get(key);
    Setting name = section.find("name").orElse(section.get("distortion"));
    Reading.requireName(name.text(), name);
    Optional<String> basis =
        section.whichOf("premium", "target_roe", "market", "quotes", "economic_capital");
    if (basis.isPresent() && !parameter.is("implied")) {
      throw parameter.error(
          "is given, but `"
              + basis.get()
              + "` is there to imply it. Write `implied`, or remove `"
              + basis.get()
              + "`.");
    }
    if (section.has("market_lambda")) {
      section.get("market");
    }
    boolean perYear = key.equals("lambda_per_year");

    if (basis.equals(Optional.of("quotes"))) {
      QuotesReader.Fitted fit =
          fits.computeIfAbsent(section, unused -> QuotesReader.fit(section, reading));
      return new Pricing(
          name.text(),
          fit.family(),
          given(fit.parameter(), fit.family(), unit, perYear, parameter),
          perYear,
          parameter.place());
    }
    Family family = FamilyReader.read(section, book.side(unit));
    if (!parameter.is("implied")) {
      return new Pricing(
          name.text(),
          family,
          given(parameter.number(), family, unit, perYear, parameter),
          perYear,
          parameter.place());
    }
    if (basis.equals(Optional.of("economic_capital"))) {
      return new Pricing(
          name.text(),
          family,
          given(topDownLambda(section, owner, perYear, family), family, unit, true, parameter),
          true,
          parameter.place());
    }
    Pricing.Source source =
        basis
            .map(word -> calibrated(unit, owner, section, word))
            .orElseGet(() -> fromMarketPrice(unit, owner, family, parameter));
    return new Pricing(
        name.text(),
        family,
        source,
        perYear && !(source instanceof Pricing.Given),
        parameter.place());
  }

  private Pricing.Given given(
      double value, Family family, String unit, boolean perYear, Setting blamed) {
    double applied = perYear ? value * Math.sqrt(longestDuration(unit)) : value;
    if (!(applied >= family.least() && applied <= family.greatest())) {
      throw blamed.error(
          "gives %s a %s of %s. It must be from %s to %s."
              .formatted(
                  unit,
                  family.parameter(),
                  Words.number(applied),
                  Words.number(family.least()),
                  Words.number(family.greatest())));
    }
    return new Pricing.Given(value);
  }

  /**
   * The λ₁ at which the lifetime capital of the total's reserves adds up to the economic capital.
   */
  private double topDownLambda(Setting section, String owner, boolean perYear, Family family) {
    Setting capital = section.get("economic_capital");
    Optional<TopDown.Rule> rule = JobReader.topDown(job.get("capital"), reading.curve());
    if (!owner.equals(Book.TOTAL) || !perYear || !family.equals(Family.WANG) || rule.isEmpty()) {
      throw capital.error(
          "needs the job's own pricing, `lambda_per_year: implied` with no k or b, and `capital.target_roe`. Give those.");
    }
    double perLambda = 0;
    for (Position position : Position.byName(book.positions())) {
      if (book.risk(position.unit()).orElse(null) instanceof Reserve reserve
          && reserve.payments().isRegular()
          && owner(reserve.name()).equals(Book.TOTAL)) {
        perLambda += position.quantity() * new TopDown(reserve, 1).lifetimeCapital(rule.get());
      }
    }
    if (!(perLambda > 0)) {
      throw capital.error(
          "is shared among the total's reserves that use this pricing, but none has any volatility. Calibrate with `target_roe` instead.");
    }
    return capital.positive() / perLambda;
  }

  private Pricing.Source calibrated(String unit, String owner, Setting section, String basis) {
    Setting target = section.get(basis);
    if (basis.equals("market")) {
      String market = target.name(book.units());
      if (Stream.of(unit, market)
          .flatMap(name -> book.risksBehind(book.view(name).variables()).stream())
          .anyMatch(ScannedRisk.class::isInstance)) {
        throw target.error(
            "needs correlations, which are not measured for a table that is read on the executors. Give a number.");
      }
      OptionalDouble lambda =
          section.find("market_lambda").stream()
              .mapToDouble(
                  given ->
                      given.number(value -> Math.abs(value) <= Family.MAX_LAMBDA, "from -5 to 5"))
              .findFirst();
      return underlyingOf(unit)
          .filter(unused -> !owner.equals(unit))
          .<Pricing.Source>map(Pricing.SameAs::new)
          .orElse(new Pricing.Market(market, lambda));
    }
    if (!book.units().contains(owner)) {
      throw target.error(
          "calibrates the total, but the job has none. Add a `portfolio`, or move the pricing to a risk.");
    }
    if (!owner.equals(unit)) {
      return new Pricing.SameAs(owner);
    }
    if (basis.equals("premium")) {
      return new Pricing.Price(target.number());
    }
    if (book.side(unit) != Side.LOSS
        || book.contract(unit).flatMap(Contract::rankedBy).isPresent()) {
      throw target.error(
          "applies to a loss that is priced on its own distribution, which "
              + unit
              + " is not. Give a `premium` instead.");
    }
    double riskFree = TopDown.riskFreeReturn(reading.curve());
    return new Pricing.Return(
        (JobReader.targetRoe(target, reading.curve()) - riskFree) / (1 + riskFree));
  }

  private Pricing.Source fromMarketPrice(
      String unit, String owner, Family family, Setting parameter) {
    String priced = owner.equals(Book.TOTAL) ? underlyingOf(unit).orElse(unit) : owner;
    if (book.risk(priced).orElse(null) instanceof Traded traded) {
      double time = book.duration(unit);
      return traded instanceof Stock stock && family.equals(Family.WANG)
          ? new Pricing.Given(
              given(stock.impliedLambda(time), family, unit, false, parameter).value(), true)
          : new Pricing.Spot(traded.stock(), time);
    }
    Setting price =
        sectionOf(priced)
            .find("price")
            .orElseThrow(
                () ->
                    parameter.error(
                        "is implied, but "
                            + priced
                            + " has no market price to imply it. Give it a `price`, or add `premium`, `target_roe`, `market` or `quotes`."));
    return priced.equals(unit) ? new Pricing.Price(price.number()) : new Pricing.SameAs(priced);
  }

  private static void requireMarketLambda(Pricing pricing, Map<String, List<Pricing>> pricings) {
    if (pricing.source() instanceof Pricing.Market market && market.lambda().isEmpty()) {
      Pricing own = Objects.requireNonNull(pricings.get(market.unit())).get(0);
      if (!own.family().hasLambda()
          || own.source() instanceof Pricing.Market
          || own.source() instanceof Pricing.SameAs) {
        throw pricing
            .place()
            .error(
                "the market, "
                    + market.unit()
                    + ", has no lambda of its own. Give it a `pricing`, or add `market_lambda`.");
      }
    }
  }

  /**
   * The total's duration is known only after the simulation, but is at most its members' longest.
   */
  private double longestDuration(String unit) {
    return unit.equals(Book.TOTAL)
        ? book.positions().stream()
            .mapToDouble(position -> book.duration(position.unit()))
            .max()
            .orElseThrow()
        : book.duration(unit);
  }

  private Optional<String> underlyingOf(String unit) {
    return book.contract(unit)
        .map(Contract::underlyings)
        .filter(units -> units.size() == 1)
        .map(units -> units.get(0));
  }

  private Setting sectionOf(String unit) {
    return unit.equals(Book.TOTAL) ? job : reading.sectionOf(unit);
  }
}
