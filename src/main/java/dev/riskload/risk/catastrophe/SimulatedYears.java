package dev.riskload.risk.catastrophe;

import dev.riskload.input.Meaning;
import dev.riskload.input.Place;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Ledger;
import dev.riskload.job.Setting;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * How many years a year table stands for. Those with no loss have no rows, so cannot be counted.
 */
final class SimulatedYears {
  static final Key<Setting> YEARS = Key.any("years");

  static final Key<String> WEIGHT = Key.text("weight");

  private static final long MOST = 1_000_000_000;

  /** Oasis prints a period's weight with six decimals. */
  private static final double ROUNDING = 5.1e-7;

  /** A last period this near the end shows that the years are about right. */
  private static final double NEAR_THE_END = 0.995;

  private SimulatedYears() {}

  private static OptionalInt weightColumn(Setting section, Table table) {
    if (section.has(WEIGHT)) {
      return section.at(WEIGHT).is("none")
          ? OptionalInt.empty()
          : OptionalInt.of(table.column(section.get(WEIGHT)));
    }
    return table
        .columns()
        .filter(column -> Meaning.WEIGHT.isIn(table.header().text(column)))
        .findFirst();
  }

  /** Stated, or from the weights. {@code labels} name the years that have rows. */
  static long of(Setting section, Ledger ledger, Set<String> labels) {
    var numbered =
        labels.stream()
            .filter(label -> label.matches("\\d{1,9}"))
            .mapToLong(Long::parseLong)
            .summaryStatistics();
    long span =
        labels.isEmpty() || numbered.getCount() < labels.size()
            ? labels.size()
            : numbered.getMax() - numbered.getMin() + 1;
    Setting years = section.find(YEARS).orElse(null);
    OptionalInt column = weightColumn(section, ledger.table());
    if (column.isPresent() && !ledger.rows().isEmpty()) {
      double weight = weight(ledger, column.getAsInt());
      if (years == null) {
        years =
            section.get(
                YEARS.orElse(
                    fromWeight(weight, ledger, column.getAsInt(), span, numbered.getMax())));
      } else if (weight < 1 && Math.abs(weight - 1 / years.positive()) > ROUNDING) {
        throw years.error(
            "disagrees with the table's %s of %s. Correct it, or remove it.",
            Words.printable(ledger.table().name(column.getAsInt())), weight);
      }
    }
    if (years == null && !ledger.rows().isEmpty()) {
      throw section.error(
          "has no `years`. Years with no loss are absent from such a table, so give the number simulated.");
    }
    long count = years == null ? 1 : years.wholeNumber(1, MOST);
    Place file = ledger.table().header().place();
    if (labels.size() > count) {
      throw file.error("the table has more than %d years with a loss. Correct `years`.", count);
    }
    if (span > count) {
      ledger.warn(
          file,
          "the years are numbered from %s to %s, but `years` is only %s. Correct it, unless the table is a selection of them.",
          numbered.getMin(),
          numbered.getMax(),
          count);
    }
    return count;
  }

  private static double weight(Ledger ledger, int column) {
    ToDoubleFunction<Table.Row> weights = ledger.table().fractions(column);
    double weight = weights.applyAsDouble(ledger.rows().get(0));
    for (Table.Row row : ledger.rows()) {
      if (weights.applyAsDouble(row) != weight) {
        throw row.error(
            "the periods have unequal weights in column %s, which a year table cannot use. Sum each period, and read it with `model: sample` and `probability`; or add `weight: none` if the years are equally likely.",
            Words.quote(ledger.table().name(column)));
      }
    }
    return weight;
  }

  private static long fromWeight(
      double weight, Ledger ledger, int column, long span, long lastYear) {
    Table.Row first = ledger.rows().get(0);
    String name = Words.printable(ledger.table().name(column));
    long years = Math.round(1 / weight);
    boolean rounded =
        Math.abs(weight * 1e6 - Math.rint(weight * 1e6)) < 1e-9
            && !first.text(column).matches(".*[.,]\\d{7,}");
    boolean doubtful = rounded && !(lastYear >= NEAR_THE_END * years && lastYear <= years);
    if (!(weight > 0 && weight <= 1)
        || Math.abs(1 / weight - years) > 1e-6
        || span > years
        || (doubtful && weight < 1e-5)
        || years > MOST) {
      throw first.error(
          "the %s of %s is too rounded to give the number of years simulated. Add it as `years`.",
          name, Words.printable(first.text(column)));
    }
    if (doubtful && ROUNDING / weight > 0.011) {
      ledger.warn(
          first.place(),
          "%,d years are taken from the %s of %s, which is rounded, and fits any number from %,d to %,d. Confirm it with `years`.",
          years,
          name,
          Words.printable(first.text(column)),
          Math.round(1 / (weight + 5e-7)),
          Math.round(1 / (weight - 5e-7)));
    }

    return years;
  }
}
