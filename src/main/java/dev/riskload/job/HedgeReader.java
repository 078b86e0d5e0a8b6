package dev.riskload.job;

import dev.riskload.contract.Contract;
import dev.riskload.contract.Derivative;
import dev.riskload.contract.Hedge;
import dev.riskload.contract.Strategy;
import dev.riskload.contract.Subject;
import dev.riskload.input.Words;
import dev.riskload.model.Risk;
import dev.riskload.model.ScannedRisk;
import dev.riskload.model.StaticRisk;
import dev.riskload.model.Stock;
import dev.riskload.model.Traded;
import dev.riskload.pricing.Payoff;
import dev.riskload.pricing.PiecewiseLinear;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads one entry of the {@code hedges} section. */
final class HedgeReader {
  private static final List<String> STRATEGIES =
      List.of("treasuries", "buy_and_hold", "index_linked", "delta", "proxy");

  private final Setting section;
  private final List<Risk> risks;
  private final Derivative written;

  private HedgeReader(Setting section, List<Risk> risks, Derivative written) {
    this.section = section;
    this.risks = risks;
    this.written = written;
  }

  static Contract read(
      String name,
      Setting section,
      List<Risk> risks,
      List<Contract> contracts,
      boolean gaussian,
      Reading reading) {
    section.allow(
        "contract",
        "strategy",
        "asset",
        "amount",
        "trades",
        "trading_cost",
        "ratio",
        "delta_from",
        "pricing",
        "price");
    reading.declare(name, section);
    if (!gaussian && section.get("strategy").is("proxy")) {
      // Bridging to dependent end points lets one stock's path foretell another's.
      throw section
          .get("strategy")
          .error("is proxy, whose gains the Student-t copula would bias. Use the Gaussian copula.");
    }
    List<String> names = contracts.stream().map(Contract::name).toList();
    Setting contract = section.get("contract");
    if (!(contracts.get(names.indexOf(contract.name(names))) instanceof Derivative written)
        || written.underlying() instanceof ScannedRisk) {
      throw contract.error("cannot be hedged. Name a payoff on one risk that is held in memory.");
    }
    var hedge = new Hedge(name, written, new HedgeReader(section, risks, written).trading());
    if (hedge.trading() != null) {
      reading.record(name, "opening_shares", hedge.openingShares());
      reading.record(
          name, "opening_purchase", hedge.openingShares() * hedge.trading().asset().spot());
    }
    return hedge;
  }

  private Hedge.@Nullable Trading trading() {
    String strategy = section.get("strategy").choice(STRATEGIES);
    String unused = "does not apply to the strategy " + strategy + ". Remove it.";
    if (strategy.equals("treasuries")) {
      section.refuse(unused, "asset", "amount", "trades", "trading_cost", "ratio", "delta_from");
      return null;
    }
    boolean inUnderlying = strategy.equals("buy_and_hold") || strategy.equals("delta");
    if (inUnderlying) {
      section.refuse(unused, "asset", "delta_from");
    }
    Stock asset =
        inUnderlying
            ? tradable(written.underlying(), section.get("strategy"))
            : tradable(RiskReader.named(section.get("asset"), risks), section.get("asset"));
    double cost = section.getOrDefault("trading_cost", "0").between(0, 0.5);
    if (strategy.equals("buy_and_hold") || strategy.equals("index_linked")) {
      section.refuse(unused, "trades", "ratio", "delta_from");
      double amount =
          section.find("amount").map(Setting::number).orElseGet(() -> matchingAmount(asset));
      return new Hedge.Trading(asset, new Strategy.Fixed(amount / asset.spot()), 1, cost);
    }
    section.refuse(unused, "amount");
    return new Hedge.Trading(
        asset,
        delta(asset, inUnderlying),
        (int) section.get("trades").wholeNumber(1, ContractReader.MAX_OBSERVATIONS),
        cost);
  }

  private Stock tradable(Risk risk, Setting blamed) {
    if (written.timing().shares().size() > 1) {
      throw blamed.error(
          "cannot hedge a loss that is paid by a pattern. Give the loss a `horizon`.");
    }
    if (!(risk instanceof Traded traded)) {
      throw blamed.error(
          "needs to trade "
              + risk.name()
              + ", which is not a stock. Use the strategy proxy or index_linked, with a stock as its `asset`.");
    }
    if (traded.stock().horizon() < expiry()) {
      throw blamed.error(
          "has a horizon before the contract's expiry. Extend it to "
              + Words.number(expiry())
              + ".");
    }
    return traded.stock();
  }

  /**
   * What is expected to grow to E[X h′(X)]: for a call, the expected value of the stock delivered.
   */
  private double matchingAmount(Stock asset) {
    PiecewiseLinear payoff = payoff("Give the `amount` to invest.");
    double delivered;
    if (written.underlying() instanceof Traded traded) {
      double mean = traded.stock().meanPrice(expiry());
      delivered =
          mean * payoff.lognormalDelta(mean, traded.stock().volatility() * Math.sqrt(expiry()));
    } else {
      delivered = meanOf(level -> level * payoff.slope(level), payoff);
    }
    return delivered * StrictMath.exp(-asset.drift() * expiry());
  }

  private Strategy delta(Stock asset, boolean inUnderlying) {
    PiecewiseLinear payoff = payoff("Choose another strategy.");
    double ratio = section.getOrDefault("ratio", "1").between(-10, 10);
    if (inUnderlying) {
      return new Strategy.Delta(payoff, expiry(), asset, 1.0, ratio);
    }
    Setting from = section.getOrDefault("delta_from", "proxy");
    if (from.choice(List.of("proxy", "underlying")).equals("underlying")) {
      if (!(written.underlying() instanceof Traded traded)) {
        throw from.error(
            "is underlying, but "
                + written.underlying().name()
                + " has no level before its horizon. Use proxy.");
      }
      return new Strategy.Delta(payoff, expiry(), traded.stock(), null, ratio);
    }
    double levelPerPrice =
        written.underlying() instanceof Traded traded
            ? traded.stock().spot() / asset.spot()
            : Subject.of((StaticRisk) written.underlying()).mean() / asset.meanPrice(expiry());
    if (!(levelPerPrice > 0)) {
      throw from.error("needs an underlying with a positive mean. Choose another strategy.");
    }
    return new Strategy.Delta(payoff, expiry(), asset, levelPerPrice, ratio);
  }

  private double meanOf(DoubleUnaryOperator function, Payoff payoff) {
    return ((StaticRisk) written.underlying())
        .meanOf(function, payoff.breaks())
        .orElseThrow(
            () ->
                section.error(
                    "needs the distribution of "
                        + written.underlying().name()
                        + " before it is simulated. Use index_linked with an `amount`."));
  }

  private PiecewiseLinear payoff(String remedy) {
    if (written.payoff() instanceof PiecewiseLinear linear && written.terms().isEuropean()) {
      return linear;
    }
    throw section
        .get("contract")
        .error(
            "has no Black-Scholes delta here, being a power or depending on the path. " + remedy);
  }

  private double expiry() {
    return written.timing().horizon();
  }
}
