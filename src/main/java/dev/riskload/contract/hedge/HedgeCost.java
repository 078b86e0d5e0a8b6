package dev.riskload.contract.hedge;

import dev.riskload.contract.derivative.PathTerms;
import dev.riskload.numeric.Kernel;
import java.util.Arrays;
import java.util.List;

/** Follows a hedge's trades through one block of paths. */
final class HedgeCost implements Runnable {
  private final Hedge.Trading trading;
  private final double opening;
  private final double[][] inputs;
  private final double[] out;
  private final double reinvested;
  private final double[] factors;
  private final List<Strategy.Holdings> holdings;
  private double[] held = new double[Kernel.BLOCK];
  private double[] wanted = new double[Kernel.BLOCK];

  /** {@code inputs} are the columns of {@link Hedge#inputs}. */
  HedgeCost(Hedge hedge, Hedge.Trading trading, double[][] inputs, double[] out, Kernel kernel) {
    this.trading = trading;
    this.inputs = inputs;
    this.out = out;
    opening = hedge.openingShares();
    double[] times = PathTerms.evenTimes(hedge.expiry(), trading.trades()).toArray();
    reinvested = StrictMath.exp(trading.asset().dividendYield() * times[0]);
    factors = Arrays.stream(times).map(trading.asset().curve()::factor).toArray();
    holdings = trading.strategy().at(Arrays.copyOf(times, times.length - 1), kernel);
  }

  @Override
  public void run() {
    double purchase = trading.asset().spot() * (opening + trading.cost() * Math.abs(opening));
    Arrays.setAll(out, path -> inputs[0][path] + purchase);
    Arrays.fill(held, opening);
    for (int trade = 0; trade < factors.length; trade++) {
      double[] prices = inputs[1 + trade];
      if (trade == holdings.size()) {
        Arrays.fill(wanted, 0);
      } else {
        boolean watches = trading.strategy().watchesUnderlying();
        double[] levels = watches ? inputs[1 + factors.length + trade] : prices;
        holdings.get(trade).fill(prices, levels, wanted);
      }
      pay(prices, wanted, held, factors[trade], reinvested, trading.cost(), out);
      double[] spare = held;
      held = wanted;
      wanted = spare;
    }
  }

  private static void pay(
      double[] prices,
      double[] wanted,
      double[] held,
      double factor,
      double growth,
      double cost,
      double[] out) {
    for (int path = 0; path < Kernel.BLOCK; path++) {
      double bought = wanted[path] - held[path] * growth;
      out[path] += factor * prices[path] * (bought + cost * Math.abs(bought));
    }
  }
}
