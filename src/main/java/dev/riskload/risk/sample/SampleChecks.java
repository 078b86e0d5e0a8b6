package dev.riskload.risk.sample;

import dev.riskload.input.Cells;
import dev.riskload.input.InputException;
import dev.riskload.input.LargeTable;
import dev.riskload.input.Meaning;
import dev.riskload.input.Numbers;
import dev.riskload.input.Place;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Ledger;
import dev.riskload.job.RowDates;
import dev.riskload.job.Setting;
import dev.riskload.job.Tables;
import dev.riskload.model.Fitting;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Refuses a table whose other columns say that its rows are not equally likely outcomes. */
final class SampleChecks {

  /** How many rows of a large table show whether its weights differ. */
  private static final int ROWS_SAMPLED = 10_000;

  private static final Pattern RATE =
      Pattern.compile(
          "(event |annual )?rate|freq(uency)?|(claim )?count|number of (claims|rows|scenarios)|n");

  private final Setting section;
  private final Ledger ledger;
  private final Table table;

  SampleChecks(Setting section, Ledger ledger) {
    this.section = section;
    this.ledger = ledger;
    table = ledger.table();
  }

  /** The checks, as far as the header and the first rows of a large table allow. */
  static void examineLarge(Setting section, LargeTable table, List<String> taken, Fitting fitting) {
    for (String name : table.header()) {
      if (taken.stream().anyMatch(other -> Table.sameName(other, name))) {
        continue;
      }
      if (Meaning.WEIGHT.isIn(name)
          && section.whichOf(SampleFile.PROBABILITY, SampleFile.WEIGHT).isEmpty()) {
        var weights = new DoubleSummaryStatistics();
        fitting
            .tables()
            .large(section, List.of(name))
            .read(
                0,
                row -> {
                  weights.accept(row[0]);
                  return weights.getCount() < ROWS_SAMPLED;
                });
        if (weights.getMin() < weights.getMax()) {
          throw unweighted(table.place(), name, "weight");
        }
      }
      if (Meaning.DATE.isIn(name) && !RowDates.areDenied(section)) {
        fitting.warn(
            "%s: a table read on the executors is used whole, whatever dates its column %s has. Add `date: none` to confirm it.",
            table.place(), Words.quote(name));
      }
    }
  }

  /**
   * Whether a column of levels is there, and steps unevenly, as a ranking of equal rows does not.
   */
  private boolean isUneven(String words) {
    if (!has(words)) {
      return false;
    }
    int column =
        table
            .columns()
            .filter(each -> Meaning.words(table.header().text(each)).matches(words))
            .findFirst()
            .orElseThrow();
    Numbers numbers = table.numbers(column);
    double[] levels =
        ledger.rows().stream()
            .mapToDouble(row -> numbers.parse(row.text(column)))
            .sorted()
            .toArray();
    return IntStream.range(2, levels.length)
        .anyMatch(i -> Math.abs((levels[i] - levels[i - 1]) / (levels[1] - levels[0]) - 1) > 0.5);
  }

  void requireNoWeights(int column, boolean isListing) {
    String name = table.name(column);
    boolean rates =
        RATE.matcher(Meaning.words(name)).matches()
            && (!name.equalsIgnoreCase("rate") || has("event( id)?|id"));
    if (!(rates
            || Meaning.WEIGHT.isIn(name)
            || (!isListing && table.sumsToOne(column, ledger.rows())))
        || !table.mostly(column, Cells::isNumber)) {
      return;
    }
    Numbers numbers = table.numbers(column);
    double[] weights =
        ledger.rows().stream().mapToDouble(row -> numbers.parse(row.text(column))).toArray();
    boolean numbersTheRows =
        IntStream.range(1, weights.length).allMatch(i -> weights[i] == weights[i - 1] + 1)
            && name.equalsIgnoreCase("n");
    if (DoubleStream.of(weights).distinct().count() > 1 && !numbersTheRows) {
      double sum = DoubleStream.of(weights).sum() / table.scale(column);
      String key =
          !isListing && Math.abs(sum - 1) < Setting.SUM_TOLERANCE
              ? SampleFile.PROBABILITY.name()
              : SampleFile.WEIGHT.name();
      throw unweighted(table.header().place(), name, key).suggesting(key, name);
    }
  }

  private static InputException unweighted(Place place, String column, String key) {
    return place.error(
        "column %s seems to weight the rows, and the job does not use it. Add `%s: %s`, or `weight: none` if each row counts once.",
        Words.quote(column), key, Words.printable(column));
  }

  /** A row of a sample is a whole outcome, which one of an event, a payment or a curve is not. */
  void requireOutcomes(int column) {
    if (section.whichOf(SampleFile.PROBABILITY, SampleFile.WEIGHT).isPresent()
        || section.has(Tables.DATE)) {
      return;
    }
    boolean events = has("event( id)?");
    Predicate<Meaning> other =
        meaning -> table.columns().anyMatch(c -> c != column && meaning.isIn(table.heading(c)));
    String model =
        events && has("period( no)?|year( id)?|trial|sample id|sidx")
            ? "year_table"
            : events && has("(event )?rate")
                ? "event_table"
                : (!hasScenarios()
                            && isUneven("percentile|quantile|[ao]?ep|(non )?exceedance prob\\w*"))
                        || (has("return period") && !has("year( id)?|trial|rank"))
                    ? "exceedance_curve"
                    : Meaning.PAID.isIn(table.heading(column))
                            && other.test(Meaning.ORIGIN)
                            && other.test(Meaning.DEVELOPMENT)
                        ? "reserve"
                        : "";
    String doubt =
        "these columns are those of a table for `model: %s`, but a sample takes each row as one equally likely outcome. Use that model, which `riskload init` writes; or add `weight: none` if a sample is meant.";
    // A list of past events by year may well be meant as a sample of their sizes.
    if (model.equals("year_table") && !has("period (no|weight)|sample id|sidx")) {
      ledger.warn(table.header().place(), doubt, model);
    } else if (!model.isEmpty()) {
      throw table.header().error(doubt, model);
    }
  }

  /** Whether its rows are numbered as simulations are. */
  boolean hasScenarios() {
    return has(SampleFile.SCENARIO.pattern());
  }

  private boolean has(String words) {
    return table
        .columns()
        .anyMatch(column -> Meaning.words(table.header().text(column)).matches(words));
  }
}
