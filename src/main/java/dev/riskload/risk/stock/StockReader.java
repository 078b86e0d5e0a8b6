package dev.riskload.risk.stock;

import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import dev.riskload.model.Fitting;
import dev.riskload.model.Risk;
import dev.riskload.model.RiskKeys;
import dev.riskload.model.RiskModel;
import dev.riskload.model.Security;
import dev.riskload.model.Stage;
import java.util.List;

/** Reads a risk with {@code model: stock}. What the job states overrides its history. */
public final class StockReader {
  private static final Key<Double> SPOT = Key.positive("spot");
  private static final Key<Double> DRIFT = Key.of("drift", StockReader::rate);
  private static final Key<Double> VOLATILITY = Key.of("volatility", RiskKeys::volatility);
  private static final Key<Double> DIVIDEND_YIELD =
      Key.of("dividend_yield", StockReader::rate).orElse(0);
  private static final Key<Double> ALPHA = Key.between("alpha", 0, 1);
  private static final Key<Setting> BETA = Key.any("beta");
  private static final Key<Setting> PERIODS = Key.any("periods_per_year").orElse(252);
  private static final Key<Double> INITIAL = Key.of("initial_volatility", RiskKeys::volatility);
  private static final Key<Setting> GARCH = Key.section("garch", ALPHA, BETA, PERIODS, INITIAL);
  private static final Key<Setting> HISTORY = Key.section("history", HistoryReader.KEYS);

  private static final Keys TERMS =
      Keys.of(SPOT, DRIFT, VOLATILITY, DIVIDEND_YIELD, RiskKeys.HORIZON);

  public static final RiskModel MODEL =
      RiskModel.of("stock", Keys.of(RiskKeys.COMMON, TERMS, GARCH, HISTORY), StockReader::read);

  private StockReader() {}

  private static List<Risk> read(String name, Setting section, Fitting fitting) {
    Key<Double> spot = SPOT;
    Key<Double> volatility = VOLATILITY;
    Key<Double> drift = DRIFT;
    if (section.has(HISTORY)) {
      var history = new HistoryReader(name, section.get(HISTORY), fitting);
      HistoryReader.Fit fit = history.fit(name);
      examine(fit, section, fitting);
      if (!section.has(SPOT)) {
        history.warnIfStale();
      }
      spot = SPOT.orElse(fit.lastPrice());
      volatility = VOLATILITY.orElse(fit.volatility());
      // In this order, so that the stored job lists them so.
      section.at(spot);
      section.at(volatility);
      drift = DRIFT.orElse(fit.growth() + section.at(DIVIDEND_YIELD).number());
      section.at(drift);
    }
    section.at(volatility).positive();
    var stock =
        new Security(
            name,
            section.get(RiskKeys.SIDE.orElse("asset")),
            section.get(spot),
            section.get(drift),
            section.get(DIVIDEND_YIELD),
            section.get(volatility),
            !section.has(GARCH),
            section.get(RiskKeys.HORIZON.orElse(1)),
            fitting.curve());
    Risk plain = RiskKeys.simulable(new Stock(stock, null), section.at(volatility));
    fitting.record(name, "spot", stock.spot());
    fitting.record(name, "drift", stock.drift());
    fitting.record(name, "dividend_yield", stock.dividendYield());
    fitting.record(name, "volatility", stock.volatility());
    fitting.record(name, "horizon", stock.horizon());
    return List.of(section.has(GARCH) ? garch(section.get(GARCH), stock, fitting) : plain);
  }

  /** What the job leaves to its history is blamed on that, and not on a key that it lacks. */
  private static void examine(HistoryReader.Fit fit, Setting section, Fitting fitting) {
    double drift = fit.growth() + section.find(DIVIDEND_YIELD).orElse(0.0);
    boolean wildDrift = !section.has(DRIFT) && Math.abs(drift) > 1;
    boolean wildVolatility =
        !section.has(VOLATILITY) && !(fit.volatility() > 0 && fit.volatility() <= 3);
    if (wildDrift || wildVolatility) {
      throw section.error(
          HISTORY,
          "gives %s of %s%% a year, which is too much to simulate. %s",
          wildVolatility ? "a volatility" : "an expected return",
          Math.rint(100 * (wildVolatility ? fit.volatility() : drift)),
          fit.jump()
              .orElse(
                  "Give a longer history, or state the stock's "
                      + (wildVolatility ? "`volatility`." : "`drift`.")));
    }
    fit.jump().ifPresent(jump -> fitting.warn("%s", jump));
  }

  private static Risk garch(Setting section, Security stock, Fitting fitting) {
    double alpha = section.get(ALPHA);
    String range = "0 or more, and below 1 - alpha, or the variance has no long-run level";
    double beta = section.get(BETA).number(value -> value >= 0 && alpha + value < 1, range);
    long most = (long) Math.max(1, Math.min(1e6, Stage.MAX_OBSERVATIONS / stock.horizon()));
    long periods = section.get(PERIODS).wholeNumber(1, most);
    double initial = section.get(INITIAL.orElse(stock.volatility()));
    fitting.record(stock.name(), "garch_alpha", alpha);
    fitting.record(stock.name(), "garch_beta", beta);
    fitting.record(stock.name(), "initial_volatility", initial);
    return new Stock(stock, new Garch(alpha, beta, (int) periods, initial));
  }

  private static double rate(Setting setting) {
    setting.fraction(1);
    return setting.number(value -> Math.abs(value) <= 1, "between -100% and 100%");
  }
}
