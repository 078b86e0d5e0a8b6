package dev.riskload.basis;

import dev.riskload.book.Book;
import dev.riskload.contract.Contract;
import dev.riskload.contract.Drafting;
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

  /** A risk's own key decides; or else a column of that name, if {@code by} made the risk. */
  static String of(Setting section, Map<String, String> byColumns, Currencies known) {
    Optional<String> listed =
        byColumns.entrySet().stream()
            .filter(
                tag ->
                    tag.getKey().equalsIgnoreCase(RiskKeys.CURRENCY.name())
                        && !known.reporting().isEmpty())
            .map(Map.Entry::getValue)
            .findFirst();
    Optional<Setting> given = section.find(RiskKeys.CURRENCY);
    return given
        .map(code -> known.require(code.text(), code, "is"))
        .orElseGet(() -> known.require(listed.orElse(known.reporting()), section, "has lines in"));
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
