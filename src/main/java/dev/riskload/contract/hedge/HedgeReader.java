package dev.riskload.contract.hedge;

import dev.riskload.contract.Contract;
import dev.riskload.contract.Drafting;
import dev.riskload.contract.derivative.Derivative;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import dev.riskload.model.PricingKeys;
import dev.riskload.model.Risk;
import dev.riskload.model.RiskKeys;
import dev.riskload.model.Security;
import dev.riskload.model.Stage;
import dev.riskload.model.StaticRisk;
import dev.riskload.pricing.PiecewiseLinear;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Reads one entry of the {@code hedges} section. */
public final class HedgeReader {
  private enum Kind {
    TREASURIES,
    BUY_AND_HOLD,
    INDEX_LINKED,
    DELTA,
    PROXY
  }

  private static final Key<Setting> CONTRACT = Key.any("contract");
  private static final Key<Kind> STRATEGY = Key.choice("strategy", Kind.class);
  private static final Key<Setting> ASSET = Key.any("asset");
  private static final Key<Double> AMOUNT = Key.number("amount");
  private static final Key<Integer> TRADES = Key.whole("trades", 1, Stage.MAX_OBSERVATIONS);
  private static final Key<Double> COST = Key.between("trading_cost", 0, 0.5).orElse(0);
  private static final Key<Double> RATIO = Key.between("ratio", -10, 10).orElse(1);
  private static final Key<Boolean> FROM_PROXY =
      Key.either("delta_from", "proxy", "underlying").orElse("proxy");
  public static final Keys KEYS =
      Keys.of(
          CONTRACT, STRATEGY, ASSET, AMOUNT, TRADES, COST, RATIO, FROM_PROXY, PricingKeys.OF_UNIT);

  private final Setting section;
  private final Derivative written;
  private final Risk underlying;
  private final @Nullable Security stock;
  private final double expiry;

  private HedgeReader(Setting section, Derivative written) {
    this.section = section;
    this.written = written;
    underlying = written.underlying();
    stock = underlying.security().orElse(null);
    expiry = written.timing().horizon();
  }

  /** {@code contracts} has every contract's name, with the contract if it is a derivative. */
  public static Contract read(
      String name,
      Setting section,
      Map<String, Optional<Derivative>> contracts,
      boolean gaussianDrivers,
      Drafting drafting) {
    drafting.names().declare(name, section);
    if (!gaussianDrivers && section.at(STRATEGY).is("proxy")) {
      // Bridging to dependent end points lets one stock's path foretell another's.
      throw section.error(
          STRATEGY,
          "is proxy, whose gains the Student-t copula or `of: outcomes` would bias. Use the Gaussian copula, with `of: drivers`.");
    }
    Setting contract = section.get(CONTRACT);
    Derivative written =
        contracts.getOrDefault(contract.name(contracts.keySet()), Optional.empty()).orElse(null);
    if (written == null || written.underlying().scannedTable().isPresent()) {
      throw contract.error("cannot be hedged. Name a payoff on one risk that is held in memory.");
    }
    var hedge =
        new Hedge(name, written, new HedgeReader(section, written).trading(drafting.risks()));
    if (hedge.trading() != null) {
      double shares = hedge.openingShares();
      drafting.notes().record(name, "opening_shares", shares);
      drafting.notes().record(name, "opening_purchase", shares * hedge.trading().asset().spot());
    }
    return hedge;
  }

  private Hedge.@Nullable Trading trading(List<Risk> risks) {
    Kind strategy = section.get(STRATEGY);
    String unused = "does not apply to the strategy " + Words.key(strategy) + ". Remove it.";
    if (strategy == Kind.TREASURIES) {
      section.refuse(unused, ASSET, AMOUNT, TRADES, COST, RATIO, FROM_PROXY);
      return null;
    }
    boolean inUnderlying = strategy == Kind.BUY_AND_HOLD || strategy == Kind.DELTA;
    if (inUnderlying) {
      section.refuse(unused, ASSET, FROM_PROXY);
    }
    Setting blamed = section.at(inUnderlying ? STRATEGY : ASSET);
    Security asset = tradable(inUnderlying ? underlying : RiskKeys.named(blamed, risks), blamed);
    double cost = section.get(COST);
    if (strategy == Kind.BUY_AND_HOLD || strategy == Kind.INDEX_LINKED) {
      section.refuse(unused, TRADES, RATIO, FROM_PROXY);
      double amount = section.find(AMOUNT).orElseGet(() -> matchingAmount(asset));
      return new Hedge.Trading(asset, new Strategy.Fixed(amount / asset.spot()), 1, cost);
    }
    section.refuse(unused, AMOUNT);
    return new Hedge.Trading(asset, delta(asset, inUnderlying), section.get(TRADES), cost);
  }

  private Security tradable(Risk risk, Setting blamed) {
    if (written.timing().shares().size() > 1) {
      throw blamed.error(
          "cannot hedge a loss that is paid by a pattern. Give the loss a `horizon`.");
    }
    if (risk.security().isEmpty()) {
      throw blamed.error(
          "needs to trade %s, which is not a stock. Use the strategy proxy or index_linked, with a stock as its `asset`.",
          risk.name());
    }
    if (risk.security().get().horizon() < expiry) {
      throw blamed.error("has a horizon before the contract's expiry. Extend it to %s.", expiry);
    }
    return risk.security().get();
  }

  /** What is expected to grow to E[X h′(X)]: for a call, the mean of the stock delivered. */
  private double matchingAmount(Security asset) {
    PiecewiseLinear payoff = payoff("Give the `amount` to invest.");
    double discount = StrictMath.exp(-asset.drift() * expiry);
    if (stock != null) {
      double mean = stock.meanPrice(expiry);
      return mean * payoff.lognormalDelta(mean, stock.volatility() * Math.sqrt(expiry)) * discount;
    }
    StaticRisk loss = underlying.atOnce().orElseThrow();
    OptionalDouble delivered = loss.meanOf(level -> level * payoff.slope(level), payoff.breaks());
    if (delivered.isEmpty()) {
      throw section.error(
          "needs the distribution of %s before it is simulated. Use index_linked with an `amount`.",
          underlying.name());
    }
    return delivered.getAsDouble() * discount;
  }

  private Strategy delta(Security asset, boolean inUnderlying) {
    PiecewiseLinear payoff = payoff("Choose another strategy.");
    double ratio = section.get(RATIO);
    if (inUnderlying) {
      return new Strategy.Delta(payoff, expiry, asset, 1.0, ratio);
    }

    if (!section.get(FROM_PROXY)) {
      if (stock == null) {
        throw section.error(
            FROM_PROXY,
            "is underlying, but %s has no level before its horizon. Use proxy.",
            underlying.name());
      }
      return new Strategy.Delta(payoff, expiry, stock, null, ratio);
    }
    double levelPerPrice =
        stock != null
            ? stock.spot() / asset.spot()
            : underlying.atOnce().orElseThrow().expected() / asset.meanPrice(expiry);
    if (!(levelPerPrice > 0)) {
      throw section.error(
          FROM_PROXY, "needs an underlying with a positive mean. Choose another strategy.");
    }
    return new Strategy.Delta(payoff, expiry, asset, levelPerPrice, ratio);
  }

  private PiecewiseLinear payoff(String remedy) {
    if (written.payoff() instanceof PiecewiseLinear linear && written.terms().isEuropean()) {
      return linear;
    }
    throw section.error(
        CONTRACT,
        "has no Black-Scholes delta here, being a power or depending on the path. " + remedy);
  }
}
