package dev.riskload.job;

import dev.riskload.model.GarchStock;
import dev.riskload.model.Risk;
import dev.riskload.model.Stock;
import dev.riskload.model.Volatility;
import dev.riskload.pricing.Side;
import java.util.List;

/** Reads a risk with {@code model: stock}. */
final class StockReader {

  private StockReader() {}

  static List<Risk> read(String name, Setting section, Reading reading) {
    section.allow(
        RiskReader.keysAnd(
            "spot", "drift", "volatility", "dividend_yield", "horizon", "garch", "history"));
    if (section.has("history")) {
      HistoryReader.fit(name, section, reading);
    }
    section.get("volatility").positive();
    var stock =
        new Stock(
            name,
            RiskReader.side(section, Side.ASSET),
            section.get("spot").positive(),
            rate(section.get("drift")),
            rate(section.getOrDefault("dividend_yield", "0")),
            RiskReader.volatility(section.get("volatility")),
            RiskReader.horizon(section.getOrDefault("horizon", "1")),
            reading.curve());
    RiskReader.requireSimulable(
        Volatility.of(stock.volatility()), stock.horizon(), section.get("volatility"));
    reading.record(name, "spot", stock.spot());
    reading.record(name, "drift", stock.drift());
    reading.record(name, "dividend_yield", stock.dividendYield());
    reading.record(name, "volatility", stock.volatility());
    reading.record(name, "horizon", stock.horizon());
    return List.of(
        section.find("garch").<Risk>map(garch -> garch(garch, stock, reading)).orElse(stock));
  }

  private static GarchStock garch(Setting section, Stock stock, Reading reading) {
    section.allow("alpha", "beta", "periods_per_year", "initial_volatility");
    double alpha = section.get("alpha").between(0, 1);
    double beta =
        section
            .get("beta")
            .number(
                value -> value >= 0 && alpha + value < 1,
                "0 or more, and below 1 - alpha, or the variance has no long-run level");
    long periods =
        section
            .getOrDefault("periods_per_year", "252")
            .wholeNumber(
                1,
                (long)
                    Math.max(1, Math.min(1e6, ContractReader.MAX_OBSERVATIONS / stock.horizon())));
    double initial =
        RiskReader.volatility(
            section.getOrDefault("initial_volatility", String.valueOf(stock.volatility())));
    reading.record(stock.name(), "garch_alpha", alpha);
    reading.record(stock.name(), "garch_beta", beta);
    reading.record(stock.name(), "initial_volatility", initial);
    return new GarchStock(stock, alpha, beta, (int) periods, initial);
  }

  private static double rate(Setting setting) {
    setting.fraction(1);
    return setting.number(value -> Math.abs(value) <= 1, "between -100% and 100%");
  }
}
