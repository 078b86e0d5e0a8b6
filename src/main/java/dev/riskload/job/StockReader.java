package dev.riskload.job;

import dev.riskload.model.Risk;
import dev.riskload.model.Stock;
import dev.riskload.model.Volatility;
import dev.riskload.pricing.Side;
import java.util.List;

/** Reads a risk with {@code model: stock}. */
final class StockReader {
  private static final double MAX_YEARS = 200;

  private StockReader() {}

  static List<Risk> read(String name, Setting section, Reading reading) {
    section.allow(RiskReader.keysAnd("spot", "drift", "volatility", "dividend_yield", "horizon"));
    section.get("volatility").positive();
    var stock =
        new Stock(
            name,
            RiskReader.side(section, Side.ASSET),
            section.get("spot").positive(),
            rate(section.get("drift")),
            rate(section.getOrDefault("dividend_yield", "0")),
            RiskReader.volatility(section.get("volatility")),
            section
                .getOrDefault("horizon", "1")
                .number(years -> years > 0 && years <= MAX_YEARS, "above 0 and at most 200 years"),
            reading.curve());
    RiskReader.requireSimulable(
        Volatility.of(stock.volatility()), stock.horizon(), section.get("volatility"));
    reading.record(name, "spot", stock.spot());
    reading.record(name, "drift", stock.drift());
    reading.record(name, "dividend_yield", stock.dividendYield());
    reading.record(name, "volatility", stock.volatility());
    reading.record(name, "horizon", stock.horizon());
    return List.of(stock);
  }

  private static double rate(Setting setting) {
    setting.fraction(1);
    return setting.number(value -> Math.abs(value) <= 1, "between -100% and 100%");
  }
}
