package dev.riskload.risk.stock;

import dev.riskload.input.Cells;
import dev.riskload.input.Numbers;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Ledger;
import dev.riskload.job.Outcome;
import dev.riskload.job.RowDates;
import dev.riskload.job.Setting;
import dev.riskload.job.Sums;
import dev.riskload.job.Tables;
import dev.riskload.model.Fitting;
import dev.riskload.model.History;
import dev.riskload.model.Indexed;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Fits a stock to its {@code history} of prices. */
final class HistoryReader {
  private static final Key<LocalDate> FROM = Key.of("from", Setting::date);
  private static final Key<Double> PERIODS = Key.positive("periods_per_year");
  private static final Key<Boolean> NEWEST_FIRST = Key.flag("newest_first").orElse(false);
  static final Keys KEYS =
      Keys.of(
          Tables.KEYS, Tables.COLUMN, Tables.DATE, FROM, PERIODS, NEWEST_FIRST, Tables.SELECTION);

  private static final int FEWEST_RETURNS = 10;
  private static final double DAYS_A_YEAR = 365.25;
  private static final int STALEST_DAYS = 7;
  private static final int STALEST_REPEATS = 5;

  /** A split of 4 for 3 moves the logarithm by more, and the crash of 1987 by less. */
  private static final double JUMP = 0.26;

  private static final double JUMP_DEVIATIONS = 8;

  /**
   * @param growth the expected return of the price a year, continuously compounded
   * @param jump where the price jumps and what may be the cause, if it does
   */
  record Fit(double lastPrice, double volatility, double growth, Optional<String> jump) {}

  private final Setting section;
  private final Fitting fitting;
  private final Ledger ledger;
  private final int column;

  /** Empty if the rows have no dates. */
  private final List<LocalDate> dates = new ArrayList<>();

  private final List<Table.Row> rows = new ArrayList<>();

  HistoryReader(String name, Setting section, Fitting fitting) {
    this.section = section;
    this.fitting = fitting;
    Table table = fitting.tables().read(section, List.of(section.get(Tables.COLUMN))).requireRows();
    column = table.column(section.get(Tables.COLUMN));
    ledger = fitting.tables().ledger(name, section, table, column).sifted();
    RowDates rowDates = fitting.tables().dates(ledger);
    rowDates
        .column()
        .ifPresentOrElse(dateColumn -> orderByDate(rowDates, dateColumn), this::keepOrder);
    if (rows.size() <= FEWEST_RETURNS) {
      throw section.error(
          "has %s prices up to the valuation date. Give more than %s.",
          rows.size(), FEWEST_RETURNS);
    }
  }

  Fit fit(String name) {
    Numbers numbers = ledger.table().numbers(column);
    double[] prices = rows.stream().mapToDouble(row -> price(numbers, row)).toArray();
    double[] returns =
        Indexed.array(prices.length - 1, i -> StrictMath.log(prices[i + 1] / prices[i]));
    // With no dates, only prices from one file can be set against each other.
    String file = fitting.tables().location(section).identity();
    IntFunction<String> key =
        i -> dates.isEmpty() ? file + "#" + rows.get(i).place().line() : dates.get(i).toString();
    Map<String, Double> bySpan = new HashMap<>();
    for (int i = 0; i < returns.length; i++) {
      bySpan.put(key.apply(i) + " " + key.apply(i + 1), returns[i]);
    }
    fitting.addHistory(name, new History(History.Kind.RETURNS, bySpan));
    if (dates.isEmpty() && !section.has(PERIODS)) {
      throw section.error(
          "has no dates. Name their column with `date`; or give `periods_per_year`, and `newest_first: true` if that is the order.");
    }
    double periods =
        section.get(
            dates.isEmpty() ? PERIODS : PERIODS.orElse(returns.length * DAYS_A_YEAR / days()));
    double variance = StatUtils.variance(returns);
    fitting.record(name, "returns", returns.length);
    fitting.record(name, "return_sd", Math.sqrt(variance));
    fitting.record(name, "worst_return", StatUtils.min(returns));
    fitting.record(name, "periods_per_year", periods);
    double growth = (StatUtils.mean(returns) + variance / 2) * periods;
    return new Fit(prices[returns.length], Math.sqrt(variance * periods), growth, jump(returns));
  }

  /** For a job that takes the last price as its spot. */
  void warnIfStale() {
    Table.Row last = rows.get(rows.size() - 1);
    long age =
        dates.isEmpty()
            ? 0
            : ChronoUnit.DAYS.between(dates.get(dates.size() - 1), fitting.valuationDate());
    if (age > STALEST_DAYS) {
      ledger.warn(
          last.place(),
          "the last price is of %s, %,d days before the valuation date, and is taken as the spot. Add later prices, or give `spot`.",
          dates.get(dates.size() - 1),
          age);
    } else if (rows.subList(rows.size() - STALEST_REPEATS - 1, rows.size()).stream()
        .allMatch(row -> row.text(column).equals(last.text(column)))) {
      ledger.warn(
          last.place(),
          "the price has not moved for %s rows, as if it were carried forward. Add later prices, or give `spot`.",
          STALEST_REPEATS);
    }
  }

  private void orderByDate(RowDates rowDates, int dateColumn) {
    NavigableMap<LocalDate, Table.Row> known = rowDates.series(dateColumn);
    var early = known.headMap(section.find(FROM).orElse(LocalDate.MIN), false);
    early.values().forEach(row -> ledger.leaveOut(Outcome.EARLIER, row));
    early.clear();
    leaveOutHolidays();
    known.values().removeIf(this::isHoliday);
    dates.addAll(known.keySet());
    rows.addAll(known.values());
    if (!known.isEmpty()) {
      ledger.runsTo(known.lastKey());
      ledger.remark(
          "Prices from %s to %s, dated by column %s.",
          known.firstKey(), known.lastKey(), Words.quote(ledger.table().name(dateColumn)));
    }
  }

  private void keepOrder() {
    section.refuse("needs a `date` column. Name one.", FROM);
    new Sums(ledger, ledger.rows(), IntStream.empty()).requireOnePopulation();
    leaveOutHolidays();
    rows.addAll(ledger.rows());
    boolean reversed = section.get(NEWEST_FIRST);
    if (reversed) {
      Collections.reverse(rows);
    }
    ledger.remark("Prices with no dates, the %s first.", reversed ? "newest" : "oldest");
  }

  private void leaveOutHolidays() {
    List<Table.Row> blank = ledger.leaveOut(Outcome.BLANK, this::isHoliday);
    if (!blank.isEmpty()) {
      ledger.warn(
          blank.get(0).place(),
          "there is no price in %s from here, as on a holiday. The returns span them.",
          Words.count(blank.size(), "row"));
    }
  }

  private boolean isHoliday(Table.Row row) {
    return Cells.isMissing(row.text(column));
  }

  private long days() {
    return ChronoUnit.DAYS.between(dates.get(0), dates.get(dates.size() - 1));
  }

  /** The largest move, if it is large in itself and against the ordinary ones. */
  private Optional<String> jump(double[] returns) {
    int largest =
        IntStream.range(0, returns.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> Math.abs(returns[i])))
            .orElseThrow();
    double size = Math.abs(returns[largest]);
    double[] ordinary =
        DoubleStream.of(returns).filter(each -> Math.abs(each) < size / 2).toArray();
    double deviations = size / Math.sqrt(StatUtils.variance(ordinary));
    if (!(deviations > (size > JUMP ? 1 : 5) * JUMP_DEVIATIONS)
        || ordinary.length < 0.8 * returns.length
        || (Double.isInfinite(deviations) && size < JUMP)) {
      return Optional.empty();
    }
    String cause =
        size > StrictMath.log(50)
            ? "a change of units, such as pence to pounds,"
            : "an unadjusted split, or a wrong price,";
    return Optional.of(
        Words.format(
            "%s: the price jumps from %s to %s, some %.0f standard deviations, as %s would make it. Use adjusted prices%s.",
            rows.get(largest + 1).place(),
            Words.printable(rows.get(largest).text(column)),
            Words.printable(rows.get(largest + 1).text(column)),
            (float) Math.min(deviations, 1e6),
            cause,
            dates.isEmpty() ? "" : ", or start after it with `from`"));
  }

  private double price(Numbers numbers, Table.Row row) {
    double price = numbers.read(row, column);
    if (!(price > 1e-30 && price < 1e30)) {
      throw row.error(
          "the price is %s. It must be above 0: correct the row, leave it blank, or start later with `from`.",
          price);
    }
    return price;
  }
}
