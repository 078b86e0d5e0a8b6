package dev.riskload.job;

import dev.riskload.fit.History;
import dev.riskload.input.Numbers;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Fits a stock to its {@code history} of prices. What the job states itself is left alone. */
final class HistoryReader {
  private static final int FEWEST_RETURNS = 10;
  private static final double DAYS_A_YEAR = 365.25;

  private HistoryReader() {}

  static void fit(String name, Setting stock, Reading reading) {
    Setting section = stock.get("history");
    section.allow(
        Reading.tableKeysAnd(
            "column", "date", "from", "periods_per_year", "newest_first", "where"));
    Table table = reading.table(section, List.of(section.get("column").text()));
    table.find("Date").ifPresent(unused -> section.getOrDefault("date", "Date"));
    Map<String, Table.Row> rows =
        section.has("date") ? dated(section, table, reading) : undated(section, table, reading);
    int column = table.column(section.get("column").text());
    Numbers numbers = table.numbers(column);
    List<String> keys = List.copyOf(rows.keySet());
    double[] prices =
        rows.values().stream().mapToDouble(row -> price(numbers, row, column)).toArray();
    if (prices.length <= FEWEST_RETURNS) {
      throw section.error(
          "has "
              + prices.length
              + " prices up to the valuation date. Give more than "
              + FEWEST_RETURNS
              + ".");
    }
    double[] returns =
        IntStream.range(1, prices.length)
            .mapToDouble(i -> StrictMath.log(prices[i] / prices[i - 1]))
            .toArray();
    reading.addHistory(
        name,
        new History(
            History.Kind.RETURNS,
            IntStream.range(0, returns.length)
                .boxed()
                .collect(
                    Collectors.toMap(i -> keys.get(i) + " " + keys.get(i + 1), i -> returns[i]))));

    if (section.has("date")) {
      long days =
          ChronoUnit.DAYS.between(
              LocalDate.parse(keys.get(0)), LocalDate.parse(keys.get(returns.length)));
      section.getOrDefault("periods_per_year", String.valueOf(returns.length * DAYS_A_YEAR / days));
    }
    double periods = section.get("periods_per_year").positive();
    double variance = StatUtils.variance(returns);
    reading.record(name, "returns", returns.length);
    reading.record(name, "return_sd", Math.sqrt(variance));
    reading.record(name, "worst_return", StatUtils.min(returns));
    reading.record(name, "periods_per_year", periods);
    stock.getOrDefault("spot", String.valueOf(prices[returns.length]));
    stock.getOrDefault("volatility", String.valueOf(Math.sqrt(variance * periods)));
    stock.getOrDefault(
        "drift",
        String.valueOf(
            (StatUtils.mean(returns) + variance / 2) * periods
                + stock.getOrDefault("dividend_yield", "0").number()));
  }

  private static Map<String, Table.Row> dated(Setting section, Table table, Reading reading) {
    section.refuse("is not needed, since the dates give the order. Remove it.", "newest_first");
    LocalDate from = section.find("from").map(Setting::date).orElse(LocalDate.MIN);
    Map<String, Table.Row> rows = new LinkedHashMap<>();
    Reading.byDate(
            section, RowFilter.apply(section, table), table.column(section.get("date").text()))
        .headMap(reading.valuationDate(), true)
        .forEach(
            (date, row) -> {
              if (!date.isBefore(from)) {
                rows.put(date.toString(), row);
              }
            });
    return rows;
  }

  /** With no dates, only prices from one file can be set against each other. */
  private static Map<String, Table.Row> undated(Setting section, Table table, Reading reading) {
    section.refuse("needs a `date` column. Name one.", "from");
    List<Table.Row> ordered = new ArrayList<>(RowFilter.apply(section, table));
    if (section.getOrDefault("newest_first", "false").flag()) {
      Collections.reverse(ordered);
    }
    String file = reading.location(section).identity();
    Map<String, Table.Row> rows = new LinkedHashMap<>();
    ordered.forEach(row -> rows.put(file + "#" + rows.size(), row));
    return rows;
  }

  private static double price(Numbers numbers, Table.Row row, int column) {
    double price = numbers.read(row, column);
    if (!(price > 1e-30 && price < 1e30)) {
      throw row.place()
          .error(
              "the price is "
                  + Words.number(price)
                  + ". It must be above 0: correct the row, or start later with `from`.");
    }
    return price;
  }
}
