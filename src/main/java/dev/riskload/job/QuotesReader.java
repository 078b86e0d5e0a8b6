package dev.riskload.job;

import dev.riskload.fit.QuoteFit;
import dev.riskload.input.Numbers;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.pricing.Family;
import dev.riskload.pricing.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Reads a pricing's {@code quotes}, and fits its parameters to them. */
final class QuotesReader {
  /** The name under which the fits are listed among the parameters, before the pricing's label. */
  private static final String UNIT = "quotes";

  private static final int FEWEST_QUOTES = 3;

  /** A family, and the parameter that fits best within it. */
  record Fitted(Family family, double parameter) {}

  private QuotesReader() {}

  static Fitted fit(Setting pricing, Reading reading) {
    List<QuoteFit.Quote> quotes = quotes(pricing.get("quotes"), reading);
    var fit = new QuoteFit(quotes);
    String unit =
        reading.freeName(UNIT + pricing.find("name").map(name -> ":" + name.text()).orElse(""));
    reading.record(unit, "quotes", quotes.size());
    Optional<String> shape =
        FamilyReader.shapeKey(pricing).filter(key -> pricing.get(key).is("implied"));
    Family single = shape.isPresent() ? Family.WANG : FamilyReader.read(pricing, Side.LOSS);
    QuoteFit.Fitted one = fit.fit(single);
    reading.record(unit, "one_factor_" + single.parameter(), one.parameter());
    reading.record(unit, "one_factor_rmse", one.error());
    if (shape.isEmpty()) {
      return new Fitted(single, one.parameter());
    }
    String key = shape.get();
    double least = key.equals("k") ? 0.5 : 0.1;
    double greatest = key.equals("k") ? 1e4 : 10;
    QuoteFit.Fitted two = fit.fit(value -> FamilyReader.shaped(key, value), least, greatest);
    reading.record(unit, "two_factor_lambda", two.parameter());
    reading.record(unit, "two_factor_" + key, two.second());
    reading.record(unit, "two_factor_rmse", two.error());
    if (two.second() < 1.01 * least || two.second() > 0.99 * greatest) {
      reading.warn(
          unit
              + ": the best "
              + key
              + " is at the end of its range, "
              + Words.number(two.second())
              + ", so the quotes do not settle it.");
    }
    return new Fitted(FamilyReader.shaped(key, two.second()), two.parameter());
  }

  private static List<QuoteFit.Quote> quotes(Setting section, Reading reading) {
    section.allow(
        Reading.tableKeysAnd("expected_loss", "spread", "attachment_probability", "where"));
    String loss = section.get("expected_loss").text();
    List<String> names =
        List.of(
            section.find("attachment_probability").map(Setting::text).orElse(loss),
            loss,
            section.get("spread").text());
    Table table = reading.table(section, names);
    int[] columns = names.stream().mapToInt(table::column).toArray();
    Numbers numbers = table.numbers(columns);
    List<QuoteFit.Quote> quotes = new ArrayList<>();
    int blank = 0;
    for (Table.Row row : RowFilter.apply(section, table)) {
      if (Arrays.stream(columns).anyMatch(column -> row.text(column).isEmpty())) {
        blank++;
        continue;
      }
      double[] values =
          Arrays.stream(columns).mapToDouble(column -> numbers.read(row, column)).toArray();
      if (!Arrays.stream(values).allMatch(value -> value > 0 && value < 1)) {
        throw row.place()
            .error(
                "a probability, expected loss or spread is not between 0 and 1. Write 5.25% as 0.0525, or with its percent sign.");
      }
      if (values[1] > values[0]) {
        reading.warn(
            row.place()
                + ": the expected loss exceeds the probability of attachment, so this quote is left out.");
      } else {
        quotes.add(new QuoteFit.Quote(values[0], values[1], values[2]));
      }
    }
    if (blank > 0) {
      reading.warn(
          table.header().place().source()
              + ": "
              + blank
              + " quotes have a blank cell, and are left out.");
    }
    if (quotes.size() < FEWEST_QUOTES) {
      throw section.error(
          "has " + quotes.size() + " usable quotes. Give at least " + FEWEST_QUOTES + ".");
    }
    return quotes;
  }
}
