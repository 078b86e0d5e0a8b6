package dev.riskload.job;

import dev.riskload.book.Book;
import dev.riskload.contract.Contract;
import dev.riskload.input.Words;
import dev.riskload.model.Risk;
import dev.riskload.model.Stock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Reads the {@code pricing} sections, and settles the λ of every unit. */
final class PricingReader {
  /** Beyond this, the transform puts its weight where no simulated path has been. */
  private static final double MAX_LAMBDA = 5;

  private final Setting job;
  private final Map<String, Loading> loadings = new LinkedHashMap<>();
  private final List<String> unpriced = new ArrayList<>();

  private PricingReader(Setting job) {
    this.job = job;
  }

  static Map<String, Loading> read(
      Setting job, Map<Risk, Setting> sections, Book book, Reading reading) {
    var reader = new PricingReader(job);
    job.find("pricing").ifPresent(PricingReader::validate);
    sections.forEach(
        (risk, section) ->
            reader.load(risk.name(), risk, reader.pricingOf(risk, section), risk.duration()));
    for (Contract contract : book.contracts()) {
      Setting section = Objects.requireNonNull(sections.get(contract.underlying()));
      reader.load(
          contract.name(),
          contract.underlying(),
          section.find("pricing"),
          OptionalDouble.of(contract.expiry()));
    }
    if (!book.positions().isEmpty()) {
      // The total's duration is known only after the simulation, but is at most the longest.
      OptionalDouble longest =
          book.positions().stream()
              .flatMapToDouble(position -> book.duration(position.unit()).stream())
              .max();
      reader.load(Book.TOTAL, null, job.find("pricing"), longest);
    }
    if (!reader.unpriced.isEmpty()) {
      reading.warn(
          "no `pricing` applies to "
              + Words.list(reader.unpriced)
              + ", so there is no risk load. Add `pricing: {lambda: 0.3}`, or 0 if that is meant.");
    }
    return reader.loadings;
  }

  private static String validate(Setting pricing) {
    pricing.allow("distortion", "lambda", "lambda_per_year");
    pricing.getOrDefault("distortion", "wang").choice(List.of("wang"));
    String key = pricing.oneOf("lambda", "lambda_per_year");
    if (!pricing.get(key).is("implied")) {
      pricing.get(key).number();
    }
    return key;
  }

  private Optional<Setting> pricingOf(Risk risk, Setting section) {
    if (risk instanceof Stock && !section.has("pricing")) {
      section.sectionOrEmpty("pricing").getOrDefault("lambda", "implied");
    }
    return section.find("pricing").or(() -> job.find("pricing"));
  }

  /** {@code risk} is the unit itself or its underlying, and null for the total. */
  private void load(
      String unit, @Nullable Risk risk, Optional<Setting> pricing, OptionalDouble duration) {
    if (pricing.isEmpty()) {
      unpriced.add(unit);
      loadings.put(unit, Loading.NONE);
      return;
    }
    String key = validate(pricing.get());
    Setting given = pricing.get().get(key);
    Loading loading;
    if (given.is("implied")) {
      if (!(risk instanceof Stock stock)) {
        throw given.error(
            "is implied, but " + unit + " has no market price to imply it. Give a number.");
      }
      loading = new Loading(stock.impliedLambda(duration.orElseThrow()), false);
    } else {
      loading = new Loading(given.number(), key.equals("lambda_per_year"));
      if (loading.perYear() && loading.value() != 0 && duration.isEmpty()) {
        throw given.error(
            "needs a positive duration, which "
                + unit
                + " lacks. Give it a `pricing` with `lambda`.");
      }
    }
    double lambda = loading.lambda(duration);
    if (!(Math.abs(lambda) <= MAX_LAMBDA)) {
      throw given.error(
          "gives %s a lambda of %s, and no simulation reaches the outcomes that one beyond %s weights. Usual values are 0.1 to 1."
              .formatted(unit, Words.number(lambda), Words.number(MAX_LAMBDA)));
    }
    loadings.put(unit, loading);
  }
}
