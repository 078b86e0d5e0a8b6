package dev.riskload.contract.hedge;

import dev.riskload.contract.Contract;
import dev.riskload.contract.derivative.Derivative;
import dev.riskload.contract.derivative.PathTerms;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Tail;
import dev.riskload.distribution.Tails;
import dev.riskload.model.Security;
import dev.riskload.model.Timing;
import dev.riskload.model.Variable;
import dev.riskload.numeric.Kernel;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The cost of writing a contract and hedging it: the discounted payoff, less the discounted gains
 * on an asset bought with money borrowed at the risk-free rate, plus trading costs (Wacek, 2005).
 *
 * @param trading null for Treasuries, which gain nothing over the risk-free rate
 */
record Hedge(String name, Derivative written, @Nullable Trading trading) implements Contract {
  /**
   * Trades at even intervals from the valuation date, and a sale of what is left at expiry.
   * Dividends are reinvested in the asset.
   *
   * @param cost the share of each trade's value that is lost
   */
  record Trading(Security asset, Strategy strategy, int trades, double cost)
      implements Serializable {}

  @Override
  public String kind() {
    return "hedge";
  }

  @Override
  public double duration() {
    return written.duration();
  }

  @Override
  public List<String> underlyings() {
    return List.of();
  }

  /** The shares bought at the valuation date. */
  double openingShares() {
    double level = written.underlying().security().map(Security::spot).orElse(Double.NaN);
    return trading == null ? 0 : trading.strategy.opening(trading.asset.spot(), level);
  }

  /** The contract's value; the asset's prices; and, if it is watched, the underlying's. */
  @Override
  public List<Variable> inputs() {
    List<Variable> inputs = new ArrayList<>(List.of(new Variable.Value(written.name())));
    if (trading != null) {
      inputs.addAll(PathTerms.levels(trading.asset.name(), expiry(), trading.trades));
      if (trading.strategy.watchesUnderlying()) {
        inputs.addAll(PathTerms.levels(written.underlying().name(), expiry(), trading.trades));
      }
    }
    return inputs;
  }

  @Override
  public void evaluate(double[][] inputs, double[] out) {
    evaluator(inputs, out, Kernel.scalar()).run();
  }

  @Override
  public Runnable evaluator(double[][] inputs, double[] out, Kernel kernel) {
    return trading == null
        ? () -> System.arraycopy(inputs[0], 0, out, 0, out.length)
        : new HedgeCost(this, trading, inputs, out, kernel);
  }

  @Override
  public Optional<Timing> fixedTiming() {
    return written.fixedTiming();
  }

  /** In Wacek's terms: the cost is a present value, and the net result is measured at expiry. */
  @Override
  public Map<String, Estimate> figures(Estimate bestEstimate, Estimate deviation) {
    Map<String, Estimate> figures = new LinkedHashMap<>();
    figures.put("funding_cost", bestEstimate);
    figures.put("net_result_sd", deviation.times(1 / written.timing().discountFactor()));
    if (trading != null) {
      double purchase = openingShares() * trading.asset.spot();
      figures.put("opening_loan", Estimate.exact(purchase).minus(bestEstimate));
    }
    return figures;
  }

  @Override
  public Tails tails() {
    var gains = new Tails(Tail.LOGNORMAL, Tail.LOGNORMAL);
    return trading == null ? written.tails() : written.tails().plus(gains);
  }

  double expiry() {
    return written.timing().horizon();
  }
}
