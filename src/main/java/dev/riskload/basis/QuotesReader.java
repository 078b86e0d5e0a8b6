package dev.riskload.basis;

import dev.riskload.input.Cells;
import dev.riskload.input.Meaning;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Ledger;
import dev.riskload.job.Notes;
import dev.riskload.job.Outcome;
import dev.riskload.job.Setting;
import dev.riskload.job.Tables;
import dev.riskload.model.PricingKeys;
import dev.riskload.pricing.Family;
import dev.riskload.pricing.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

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

    String label = pricing.find(PricingKeys.NAME).map(name -> ":" + name.text()).orElse("");
    String unit = notes.freeName(UNIT + label);
    List<QuoteFit.Quote> quotes = quotes(unit, pricing.get(PricingKeys.QUOTES), tables);
    var fit = new QuoteFit(quotes);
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

  private static List<QuoteFit.Quote> quotes(String unit, Setting section, Tables tables) {
    String loss = section.get(PricingKeys.EXPECTED_LOSS);
    String attachment = section.find(PricingKeys.ATTACHMENT_PROBABILITY).orElse(loss);
    List<String> names = List.of(attachment, loss, section.get(PricingKeys.SPREAD));
    Table table = tables.read(section, names).requireRows();
    int[] columns = names.stream().mapToInt(table::column).toArray();
    Ledger ledger = tables.ledger(unit, section, table, columns[2]).sifted();
    tables.dates(ledger).leaveOutLater(/* mayBeProjections= */ false);
    var blank =
        ledger.leaveOut(
            Outcome.BLANK,
            row -> IntStream.of(columns).mapToObj(row::text).anyMatch(Cells::isMissing));
    var readers = IntStream.of(columns).mapToObj(column -> share(ledger, column)).toList();
    var zero =
        ledger.leaveOut(
            Outcome.UNUSABLE,
            row -> readers.stream().anyMatch(reader -> reader.applyAsDouble(row) == 0));
    List<QuoteFit.Quote> quotes = new ArrayList<>();
    for (Table.Row row : ledger.rows()) {
      double[] values = readers.stream().mapToDouble(reader -> reader.applyAsDouble(row)).toArray();
      if (values[1] > values[0]) {
        ledger.warn(
            row.place(),
            "the expected loss exceeds the probability of attachment, so this quote is left out.");
        ledger.leaveOut(Outcome.UNUSABLE, row);
      } else {
        quotes.add(new QuoteFit.Quote(values[0], values[1], values[2]));
      }
    }
    warnOf(blank, "a blank cell", ledger);
    warnOf(zero, "a probability, expected loss or spread of 0", ledger);
    if (quotes.size() < FEWEST_QUOTES) {
      throw section.error(
          "has %s usable quotes. Give at least %s%s.",
          quotes.size(),
          FEWEST_QUOTES,
          ledger.rows(Outcome.LATER).isEmpty()
              ? ""
              : "; or add `date: none` to keep those that are dated after the valuation date");
    }
    return quotes;
  }

  private static ToDoubleFunction<Table.Row> share(Ledger ledger, int column) {
    Table table = ledger.table();
    ToDoubleFunction<Table.Row> reader = table.fractions(column);
    // Under "Spread (%)", 0.035 is not 0.035%.
    boolean decimals =
        table.scale(column) == 100
            && Meaning.words(table.heading(column)).matches(".*(spread|coupon|yield).*")
            && ledger.rows().stream()
                .allMatch(
                    row -> !row.text(column).endsWith("%") && reader.applyAsDouble(row) < 0.003);
    if (decimals && !ledger.rows().isEmpty()) {
      throw table
          .header()
          .error(
              "column %s says percent, but has only figures as small as decimals. Correct the heading, or give each its percent sign.",
              Words.quote(table.name(column)));
    }
    return row -> {
      double share = reader.applyAsDouble(row);
      if (share < 0 || share >= 1) {
        throw row.error(
            "column %s has %s, which is not from 0 to 1. %s",
            Words.quote(table.name(column)),
            Words.quote(row.text(column)),
            share < 0
                ? "Correct it."
                : "If it is in percent or basis points, put (%) or (bps) in the heading.");
      }
      return share;
    };
  }

  private static void warnOf(List<Table.Row> leftOut, String cause, Ledger ledger) {
    if (!leftOut.isEmpty()) {
      ledger.warn(
          leftOut.get(0).place(),
          "%s quotes have %s, and are left out, this being the first.",
          leftOut.size(),
          cause);
    }
  }
}
