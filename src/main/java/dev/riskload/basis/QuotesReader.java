package dev.riskload.basis;

import dev.riskload.input.Numbers;
import dev.riskload.input.Table;
import dev.riskload.job.Key;
import dev.riskload.job.Notes;
import dev.riskload.job.RowFilter;
import dev.riskload.job.Setting;
import dev.riskload.job.Tables;
import dev.riskload.model.PricingKeys;
import dev.riskload.pricing.Family;
import dev.riskload.pricing.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** Reads a pricing's {@code quotes}, and fits its parameters to them. */
public final class QuotesReader {
  /** The name under which the fits are listed among the parameters, before the pricing's label. */
  private static final String UNIT = "quotes";

  private static final int FEWEST_QUOTES = 3;

  /** A family, and the parameter that fits best within it. */
  public record Fitted(Family family, double parameter) {}

  private QuotesReader() {}

  static Fitted fit(Setting pricing, Tables tables) {
    Notes notes = tables.notes();
    List<QuoteFit.Quote> quotes = quotes(pricing.get(PricingKeys.QUOTES), tables);
    var fit = new QuoteFit(quotes);
    String label = pricing.find(PricingKeys.NAME).map(name -> ":" + name.text()).orElse("");
    String unit = notes.freeName(UNIT + label);
    notes.record(unit, "quotes", quotes.size());
    Optional<Key<?>> shape =
        pricing.whichOf(PricingKeys.K, PricingKeys.B).filter(key -> pricing.at(key).is("implied"));
    Family single = shape.isPresent() ? Family.WANG : PricingKeys.family(pricing, Side.LOSS);
    QuoteFit.Fitted one = fit.fit(single);
    notes.record(unit, "one_factor_" + single.parameter(), one.parameter());
    notes.record(unit, "one_factor_rmse", one.error());
    if (shape.isEmpty()) {
      return new Fitted(single, one.parameter());
    }
    String key = shape.get().name();
    DoubleFunction<Family> shaped = key.equals("k") ? PricingKeys::studentT : PricingKeys::scaled;
    double least = key.equals("k") ? 0.5 : 0.1;
    double greatest = key.equals("k") ? 1e4 : 10;
    QuoteFit.Fitted two = fit.fit(shaped, least, greatest);
    notes.record(unit, "two_factor_lambda", two.parameter());
    notes.record(unit, "two_factor_" + key, two.second());
    notes.record(unit, "two_factor_rmse", two.error());
    if (two.second() < 1.01 * least || two.second() > 0.99 * greatest) {
      notes.warn(
          "%s: the best %s is at the end of its range, %s, so the quotes do not settle it.",
          unit, key, two.second());
    }
    return new Fitted(shaped.apply(two.second()), two.parameter());
  }

  private static List<QuoteFit.Quote> quotes(Setting section, Tables tables) {
    Notes notes = tables.notes();
    String loss = section.get(PricingKeys.EXPECTED_LOSS);
    String attachment = section.find(PricingKeys.ATTACHMENT_PROBABILITY).orElse(loss);
    List<String> names = List.of(attachment, loss, section.get(PricingKeys.SPREAD));
    Table table = tables.read(section, names);
    int[] columns = names.stream().mapToInt(table::column).toArray();
    Numbers numbers = table.numbers(columns);
    List<QuoteFit.Quote> quotes = new ArrayList<>();
    int blank = 0;
    for (Table.Row row : RowFilter.apply(section, table)) {
      if (Arrays.stream(columns).anyMatch(column -> row.text(column).isEmpty())) {
        blank++;
        continue;
      }
      double[] values = Arrays.stream(columns).mapToDouble(c -> numbers.read(row, c)).toArray();
      if (!Arrays.stream(values).allMatch(value -> value > 0 && value < 1)) {
        throw row.error(
            "a probability, expected loss or spread is not between 0 and 1. Write 5.25% as 0.0525, or with its percent sign.");
      }
      if (values[1] > values[0]) {
        notes.warn(
            "%s: the expected loss exceeds the probability of attachment, so this quote is left out.",
            row.place());
      } else {
        quotes.add(new QuoteFit.Quote(values[0], values[1], values[2]));
      }
    }
    if (blank > 0) {
      String file = table.header().place().source();
      notes.warn("%s: %s quotes have a blank cell, and are left out.", file, blank);
    }
    if (quotes.size() < FEWEST_QUOTES) {
      throw section.error("has %s usable quotes. Give at least %s.", quotes.size(), FEWEST_QUOTES);
    }
    return quotes;
  }
}
