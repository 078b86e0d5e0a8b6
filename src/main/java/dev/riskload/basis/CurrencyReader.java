package dev.riskload.basis;

import dev.riskload.book.Book;
import dev.riskload.contract.Contract;
import dev.riskload.contract.Drafting;
import dev.riskload.input.Words;
import dev.riskload.job.CurrencyColumn;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Notes;
import dev.riskload.job.Setting;
import dev.riskload.model.Currencies;
import dev.riskload.model.RiskKeys;
import dev.riskload.pricing.DiscountCurve;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Reads the job's {@code currency}, its {@code currencies}, and which one a unit is in. */
final class CurrencyReader {
  private static final Key<Double> RATE = Key.positive("rate");
  private static final Key<Setting> OTHERS =
      Key.holding("currencies", Key.Form.NAMED, RATE, DiscountReader.KEY);
  static final Keys KEYS = Keys.of(RiskKeys.CURRENCY, OTHERS);

  private CurrencyReader() {}

  /** {@code curves} reads a {@code discount} section, and lists its rates under a name. */
  static Currencies read(
      Setting job, Notes notes, BiFunction<Setting, String, DiscountCurve> curves) {
    String reporting =
        job.find(RiskKeys.CURRENCY).map(code -> code.requireName(code.text())).orElse("");
    if (reporting.isEmpty()) {
      job.refuse("needs the `currency` of the results. Add that, as in `currency: EUR`.", OTHERS);
    }
    Map<String, Currencies.Market> markets = new LinkedHashMap<>();
    markets.put(
        reporting, market(1, job.sectionOrEmpty(DiscountReader.KEY), CurveFile.UNIT, curves));
    boolean discounts = markets.values().iterator().next().curve().factor(1) != 1;
    job.entriesOf(OTHERS)
        .forEach(
            (code, section) -> {
              if (section.requireName(code).equalsIgnoreCase(reporting)) {
                throw section.error(
                    "is the job's own `currency`, whose curve is the job's `discount`. Remove it.");
              }
              if (discounts && !section.has(DiscountReader.KEY)) {
                throw section.error(
                    "has no `discount`. Add that currency's own rate or curve, as in `discount: {rate: 4%}`.");
              }
              notes.record("currency " + code, "exchange_rate", section.get(RATE));
              markets.put(
                  code,
                  market(
                      section.get(RATE),
                      section.sectionOrEmpty(DiscountReader.KEY),
                      CurveFile.UNIT + " " + code,
                      curves));
            });
    return new Currencies(reporting, Collections.unmodifiableMap(markets), Map.of());
  }

  private static Currencies.Market market(
      double rate,
      Setting discount,
      String name,
      BiFunction<Setting, String, DiscountCurve> curves) {
    return new Currencies.Market(
        rate, curves.apply(discount, name), DiscountReader.isAnnual(discount));
  }

  /** That of a risk's own key, or else the job's. */
  static String of(Setting section, Currencies known) {
    return section
        .find(RiskKeys.CURRENCY)
        .map(code -> known.require(code.text(), code, "is"))
        .orElse(known.reporting());
  }

  /**
   * The same, but with no key the risk's own rows decide, if they are {@code listed} in a currency.
   */
  static String of(
      Setting section, List<CurrencyColumn.Found> listed, Currencies known, Notes notes) {
    String stated = of(section, known);
    if (listed.isEmpty() || known.reporting().isEmpty()) {
      return stated;
    }
    CurrencyColumn.Found first = listed.get(0);
    Optional<CurrencyColumn.Found> other =
        listed.stream()
            .filter(each -> !each.currency().equalsIgnoreCase(first.currency()))
            .findFirst();
    if (section.has(RiskKeys.CURRENCY)) {
      if (other.isEmpty() && !first.currency().equalsIgnoreCase(stated)) {
        notes.warn(
            "%s: the rows of %s are marked %s, but are taken to be in %s, as the job says.",
            first.place(), first.unit(), Words.quote(first.currency()), stated);
      }
      return stated;
    }
    if (other.isPresent()) {
      throw other
          .get()
          .place()
          .error(
              "%s has rows in %s and in %s, which cannot be added. Add the column to `by`; or, if the amounts are converted already, give the risk their `currency`.",
              first.unit(), Words.quote(first.currency()), Words.quote(other.get().currency()));
    }
    return known.require(
        known.markets().keySet().stream()
            .filter(first.currency()::equalsIgnoreCase)
            .findFirst()
            .orElse(first.currency()),
        section,
        "has rows in");
  }

  /**
   * A job that names no currency converts nothing. Sums within one risk are named where they are
   * made.
   */
  static void warnOfUnconverted(List<CurrencyColumn.Found> listed, Currencies known, Notes notes) {
    Map<String, String> byUnit = new LinkedHashMap<>();
    listed.forEach(
        each -> byUnit.putIfAbsent(each.unit(), each.currency().toUpperCase(Locale.ROOT)));
    List<String> codes = byUnit.values().stream().distinct().map(Words::quote).toList();
    if (codes.size() > 1 && known.reporting().isEmpty()) {
      notes.warn(
          "%s: rows are marked with the currencies %s, and their amounts are added as they are. Give the job a `currency`, and the others under `currencies`.",
          listed.get(0).place(), codes);
    }
  }

  /**
   * A cover has found its own. Any other contract is in the one currency of all that it rests on.
   */
  static Currencies withContracts(Drafting drafting, Book book) {
    Map<String, String> byUnit = new HashMap<>(drafting.ofCovers());
    for (Contract contract : book.contracts()) {
      if (!byUnit.containsKey(contract.name())) {
        Setting section = drafting.names().sectionOf(contract.name());
        Stream<String> ofRisks =
            book.risksBehind(contract.name()).stream()
                .map(risk -> drafting.currencyOf(risk.name()));
        List<String> codes =
            Stream.concat(ofRisks, section.find(RiskKeys.CURRENCY).map(Setting::text).stream())
                .distinct()
                .toList();
        if (codes.size() > 1) {
          throw section.error(
              "and its risks are in %s, but an option or a hedge has only one currency. State them all in one.",
              codes);
        }
        byUnit.put(contract.name(), codes.get(0));
      }
    }
    return drafting.currencies().with(byUnit);
  }
}
