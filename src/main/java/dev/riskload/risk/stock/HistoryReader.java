package dev.riskload.risk.stock;

import dev.riskload.input.Numbers;
import dev.riskload.input.Table;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.RowFilter;
import dev.riskload.job.Setting;
import dev.riskload.job.Tables;
import dev.riskload.model.Fitting;
import dev.riskload.model.History;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;

/** Fits a stock to its {@code history} of prices. */
final class HistoryReader {
  private static final Key<LocalDate> FROM = Key.of("from", Setting::date);
  private static final Key<Double> PERIODS = Key.positive("periods_per_year");
  private static final Key<Boolean> NEWEST_FIRST = Key.flag("newest_first").orElse(false);
  static final Keys KEYS =
      Keys.of(Tables.KEYS, Tables.COLUMN, Tables.DATE, FROM, PERIODS, NEWEST_FIRST, Tables.WHERE);

  private static final int FEWEST_RETURNS = 10;
  private static final double DAYS_A_YEAR = 365.25;

  /** {@code growth} is the expected return of the price a year, continuously compounded. */
  record Fit(double lastPrice, double volatility, double growth) {}

  private HistoryReader() {}

  static Fit fit(String name, Setting section, Fitting fitting) {
    Table table = fitting.tables().read(section, List.of(section.get(Tables.COLUMN)));
    boolean dated = table.find("Date").isPresent() || section.has(Tables.DATE);
    Map<String, Table.Row> rows =
        dated ? dated(section, table, fitting) : undated(section, table, fitting);
    int column = table.column(section.get(Tables.COLUMN));
    Numbers numbers = table.numbers(column);
    List<String> keys = List.copyOf(rows.keySet());
    double[] prices =
        rows.values().stream().mapToDouble(row -> price(numbers, row, column)).toArray();
    if (prices.length <= FEWEST_RETURNS) {
      throw section.error(
          "has %s prices up to the valuation date. Give more than %s.",
          prices.length, FEWEST_RETURNS);
    }
    double[] returns = new double[prices.length - 1];
    Map<String, Double> bySpan = new HashMap<>();
    for (int i = 0; i < returns.length; i++) {
      returns[i] = StrictMath.log(prices[i + 1] / prices[i]);
      bySpan.put(keys.get(i) + " " + keys.get(i + 1), returns[i]);
    }
    fitting.addHistory(name, new History(History.Kind.RETURNS, bySpan));

    Key<Double> perYear = PERIODS;
    if (dated) {
      LocalDate last = LocalDate.parse(keys.get(returns.length));
      long days = ChronoUnit.DAYS.between(LocalDate.parse(keys.get(0)), last);
      perYear = PERIODS.orElse(returns.length * DAYS_A_YEAR / days);
    }
    double periods = section.get(perYear);
    double variance = StatUtils.variance(returns);
    fitting.record(name, "returns", returns.length);
    fitting.record(name, "return_sd", Math.sqrt(variance));
    fitting.record(name, "worst_return", StatUtils.min(returns));
    fitting.record(name, "periods_per_year", periods);
    double growth = (StatUtils.mean(returns) + variance / 2) * periods;
    return new Fit(prices[returns.length], Math.sqrt(variance * periods), growth);
  }

  private static Map<String, Table.Row> dated(Setting section, Table table, Fitting fitting) {
    section.refuse("is not needed, since the dates give the order. Remove it.", NEWEST_FIRST);
    LocalDate from = section.find(FROM).orElse(LocalDate.MIN);
    List<Table.Row> kept = RowFilter.apply(section, table);
    int column = table.column(section.get(Tables.DATE.orElse("Date")));
    var known = Tables.byDate(section, kept, column).headMap(fitting.valuationDate(), true);
    known.keySet().removeIf(date -> date.isBefore(from));
    Map<String, Table.Row> rows = new LinkedHashMap<>();
    known.forEach((date, row) -> rows.put(date.toString(), row));
    return rows;
  }

  /** With no dates, only prices from one file can be set against each other. */
  private static Map<String, Table.Row> undated(Setting section, Table table, Fitting fitting) {
    section.refuse("needs a `date` column. Name one.", FROM);
    List<Table.Row> ordered = new ArrayList<>(RowFilter.apply(section, table));
    if (section.get(NEWEST_FIRST)) {
      Collections.reverse(ordered);
    }
    String file = fitting.tables().location(section).identity();
    Map<String, Table.Row> rows = new LinkedHashMap<>();
    ordered.forEach(row -> rows.put(file + "#" + rows.size(), row));
    return rows;
  }

  private static double price(Numbers numbers, Table.Row row, int column) {
    double price = numbers.read(row, column);
    if (!(price > 1e-30 && price < 1e30)) {
      throw row.error(
          "the price is %s. It must be above 0: correct the row, or start later with `from`.",
          price);
    }
    return price;
  }
}
