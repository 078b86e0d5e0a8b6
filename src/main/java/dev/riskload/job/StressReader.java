package dev.riskload.job;

import dev.riskload.book.Book;
import dev.riskload.fit.NearestCorrelation;
import dev.riskload.input.InputException;
import dev.riskload.input.Words;
import dev.riskload.model.Correlation;
import dev.riskload.model.Reserve;
import dev.riskload.model.Risk;
import dev.riskload.model.Traded;
import dev.riskload.model.Volatility;
import dev.riskload.model.Volumes;
import dev.riskload.pricing.DiscountCurve;
import dev.riskload.pricing.Family;
import dev.riskload.pricing.ShiftedCurve;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads one entry of the {@code stresses} section, and the job again under that stress. */
final class StressReader {
  private static final List<String> SHOCKS =
      List.of(
          "rate_shift",
          "lambda_shift",
          "volatility_factor",
          "correlation_shift",
          "volume_factor",
          "set");
  private static final List<String> SETTABLE =
      List.of(
          "discount",
          "pricing",
          "capital",
          "correlation",
          "risks",
          "contracts",
          "hedges",
          "portfolio");

  private final Setting section;
  private final Job base;
  private final Consumer<String> warnings;
  private final List<String> chosen;

  private StressReader(Setting section, Job base, Consumer<String> warnings) {
    this.section = section;
    this.base = base;
    this.warnings = warnings;
    section.allow(Stream.concat(SHOCKS.stream(), Stream.of("risks")).toList());
    if (SHOCKS.stream().noneMatch(section::has)) {
      throw section.error("changes nothing. Add one of: " + Words.list(SHOCKS) + ".");
    }
    List<String> all = base.book().risks().stream().map(Risk::name).toList();
    chosen =
        section
            .find("risks")
            .map(names -> names.oneOrMore().stream().map(name -> name.name(all)).toList())
            .orElse(all);
    if (section.has("risks")) {
      section.refuse(
          "applies to the whole job, and not to some `risks`. Give it a stress of its own.",
          "rate_shift");
    }
  }

  /** {@code annual} is how the job's rates are compounded. */
  static Stress read(
      String name, Setting section, Job base, boolean annual, Consumer<String> warnings) {
    Reading.requireName(name, section);
    var reader =
        new StressReader(
            section, base, warning -> warnings.accept("stress " + name + ": " + warning));
    List<Change> changes = reader.changes();
    var variation = new Variation(reader.curve(annual), reader.risks(), reader.correlation());
    Job stressed;
    try {
      stressed = base.reread(changes, variation);
    } catch (InputException | IllegalArgumentException fault) {
      throw section.error(
          "cannot be applied. Change it, so as to mend this:\n" + fault.getMessage());
    }
    stressed.warnings().stream()
        .filter(warning -> !base.warnings().contains(warning))
        .forEach(reader.warnings);
    if (base.book().copula() != null && stressed.book().copula() == null) {
      reader.warnings.accept(
          "it replaces the Student-t copula by the Gaussian one. To keep that, set correlation.default.");
    }
    boolean reprices =
        changes.stream()
            .anyMatch(
                change ->
                    (change.path() + " " + change.value())
                        .matches("(?s).*\\b(pricing|price)\\b.*"));
    return new Stress(
        name,
        stressed,
        reader.lambdaShifts(stressed),
        stressed.book().units().stream()
            .filter(unit -> reprices && reader.isRepriced(unit, stressed))
            .collect(Collectors.toSet()));
  }

  private boolean isRepriced(String unit, Job stressed) {
    if (!base.pricings().containsKey(unit)) {
      return true;
    }
    Pricing before = base.pricingsOf(unit).get(0);
    Pricing after = stressed.pricingsOf(unit).get(0);
    return !before.family().name().equals(after.family().name())
        || before.perYear() != after.perYear()
        || !before.source().equals(after.source())
        || (after.source() instanceof Pricing.SameAs same && isRepriced(same.unit(), stressed))
        || (after.source() instanceof Pricing.Market market
            && market.lambda().isEmpty()
            && isRepriced(market.unit(), stressed));
  }

  private List<Change> changes() {
    List<Change> changes = new ArrayList<>();
    Map<String, Setting> assignments =
        section.find("set").map(Setting::entries).orElseGet(HashMap::new);
    // The resolved job holds only text.
    assignments.replaceAll(
        (path, value) ->
            value.isEmpty() ? Setting.scalar(section.pathOf(path), value.place(), "null") : value);
    assignments.forEach(
        (path, value) -> {
          if (!SETTABLE.contains(path.split("\\.", -1)[0])) {
            throw value.error(
                "cannot be stressed. Start the key with one of: " + Words.list(SETTABLE) + ".");
          }
          changes.add(
              new Change(
                  value.place().toString(), path, value.is("null") ? "null" : Yaml.format(value)));
        });
    return changes;
  }

  private UnaryOperator<DiscountCurve> curve(boolean annual) {
    if (!section.has("rate_shift")) {
      return UnaryOperator.identity();
    }
    section.get("rate_shift").fraction(0.2);
    double shift = section.get("rate_shift").between(-0.25, 1);
    return curve -> new ShiftedCurve(curve, shift, annual);
  }

  private UnaryOperator<List<Risk>> risks() {
    Set<String> calmed =
        affected(
            "volatility_factor",
            "reserves and stocks",
            risk -> risk instanceof Reserve || risk instanceof Traded);
    Set<String> resized =
        affected("volume_factor", "risks other than stocks", risk -> !(risk instanceof Traded));
    double volatility = factor("volatility_factor");
    double volume = factor("volume_factor");
    return risks ->
        Volumes.scale(risks, name -> resized.contains(name) ? volume : 1).stream()
            .map(risk -> calmed.contains(risk.name()) ? withVolatility(risk, volatility) : risk)
            .toList();
  }

  private Risk withVolatility(Risk risk, double factor) {
    Setting blamed = section.get("volatility_factor");
    if (risk instanceof Reserve reserve) {
      Reserve stressed = reserve.withVolatility(reserve.volatility().times(factor));
      RiskReader.requireSimulable(stressed.volatility(), stressed.end(), blamed);
      return stressed;
    }
    if (risk instanceof Traded traded) {
      RiskReader.requireSimulable(
          Volatility.of(factor * traded.stock().volatility()), traded.stock().horizon(), blamed);
      return traded.scaled(1, factor);
    }
    return risk;
  }

  private double factor(String key) {
    return section
        .find(key)
        .map(
            given ->
                given.number(
                    value -> value >= 0.01 && value <= 100 && !given.text().startsWith("+"),
                    "a multiple from 0.01 to 100, such as 1.2 for a rise of 20%"))
        .orElse(1.0);
  }

  private Set<String> affected(String key, String kinds, Predicate<Risk> applies) {
    if (!section.has(key)) {
      return Set.of();
    }
    Set<String> names =
        base.book().risks().stream()
            .filter(applies)
            .map(Risk::name)
            .filter(chosen::contains)
            .collect(Collectors.toSet());
    if (names.isEmpty()) {
      throw section
          .get(key)
          .error("applies only to " + kinds + ", and the stress has none. Use `set` instead.");
    }
    return names;
  }

  /** It moves every pair that has a chosen risk in it. */
  private UnaryOperator<Correlation> correlation() {
    if (!section.has("correlation_shift")) {
      return UnaryOperator.identity();
    }
    double shift = section.get("correlation_shift").between(-2, 2);
    if (base.book().correlation().names().size() < 2) {
      throw section.get("correlation_shift").error("has no pair of risks to act on. Remove it.");
    }
    Set<String> drivers =
        base.book().risks().stream()
            .filter(risk -> chosen.contains(risk.name()))
            .map(Risk::driver)
            .collect(Collectors.toSet());
    return correlation -> {
      Correlation shifted = correlation.shifted(shift, drivers);
      if (shifted.isValid()) {
        return shifted;
      }
      warnings.accept(
          "no risks can have the shifted correlations, so the nearest valid matrix is used.");
      return NearestCorrelation.to(shifted);
    };
  }

  /** For each unit with a λ that the market does not fix, and that rests on chosen risks alone. */
  private Map<String, Double> lambdaShifts(Job stressed) {
    if (!section.has("lambda_shift")) {
      return Map.of();
    }
    double shift = section.get("lambda_shift").between(-Family.MAX_LAMBDA, Family.MAX_LAMBDA);
    Book book = stressed.book();
    Map<String, Double> shifts =
        book.units().stream()
            .filter(
                unit ->
                    stressed.pricingsOf(unit).get(0).family().hasLambda()
                        && !stressed.pricingsOf(unit).get(0).followsSpot())
            .filter(
                unit ->
                    book.risksBehind(book.view(unit).variables()).stream()
                        .map(Risk::name)
                        .allMatch(risk -> !section.has("risks") || chosen.contains(risk)))
            .collect(Collectors.toMap(unit -> unit, unit -> shift));
    if (shifts.isEmpty()) {
      throw section
          .get("lambda_shift")
          .error(
              "finds no lambda to shift, since a stock's is fixed by its price and other distortions have none. Use `set` instead.");
    }
    return shifts;
  }
}
