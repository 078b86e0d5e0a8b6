package dev.riskload.contract.hedge;

import static dev.riskload.testing.Checks.assertRelative;
import static dev.riskload.testing.Checks.assertSimulated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.distribution.Estimate;
import dev.riskload.model.Risk;
import dev.riskload.testing.Formulas;
import dev.riskload.testing.Jobs;
import dev.riskload.valuation.Results;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Wacek (2005), against his figures recomputed. */
class HedgingTest {
  private static final Path EXAMPLE = Path.of("jobs/examples/wacek-hedging.yaml");
  private static final double YEARS = 20.0 / 365;
  private static final double GROWTH = Math.exp(0.05 * YEARS);
  private static final String FROM_UNDERLYING =
      "{contract: call, strategy: proxy, asset: competitor, trades: 20, delta_from: underlying";
  private static final Results RESULTS =
      Jobs.value(
          Jobs.load(
              EXAMPLE,
              "hedges.exposure=" + FROM_UNDERLYING + "}",
              "hedges.scaled=" + FROM_UNDERLYING + ", ratio: 0.6}"));

  /** The same liability as a stop-loss on lognormal claims, which is valued exactly. */
  private static final String STOP_LOSS =
      """
      discount: {rate: 0.05}
      pricing: {lambda: 0.25}
      correlation: 0.6
      risks:
        claims: {model: distribution, distribution: lognormal, mean: %s, sigma: %s, horizon: %s}
        tips: {model: stock, spot: 100, drift: 0.05, dividend_yield: 0.02, volatility: 0.1, horizon: %3$s}
      contracts:
        cover: {underlying: claims, payoff: call, strike: 100}
      hedges:
        treasuries: {contract: cover, strategy: treasuries}
        linked: {contract: cover, strategy: index_linked, asset: tips}
      """
          .formatted(100 * Math.exp(0.13 * YEARS), 0.25 * Math.sqrt(YEARS), YEARS);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "treasuries, 2.7099732, 3.8007392",
    "buy-and-hold, 2.4639525, 1.7562202",
    "daily, 2.4707850, 0.44369961",
    "proxy, 2.4707850, 3.6528544",
    "index-linked, 2.7099732, 3.3063568"
  })
  void fundingCostAndNetResult(String hedge, double cost, double deviation) {
    assertSimulated(Jobs.parameter(RESULTS, hedge, "funding_cost"), cost);
    assertSimulated(Jobs.parameter(RESULTS, hedge, "net_result_sd"), deviation);
  }

  @Test
  void openingPositions() {
    assertRelative(Jobs.parameter(RESULTS, "daily", "opening_shares"), 0.53032098);
    assertRelative(Jobs.parameter(RESULTS, "buy-and-hold", "opening_shares"), 0.56000547);
    assertRelative(Jobs.parameter(RESULTS, "index-linked", "opening_purchase"), 56.246568);
    assertSimulated(Jobs.parameter(RESULTS, "buy-and-hold", "opening_loan"), 53.536594);
    // The paper's loan is against the Black-Scholes price, and this one against the daily hedge's
    // cost.
    assertSimulated(
        Jobs.parameter(RESULTS, "daily", "opening_loan"), 50.561639 + 2.4704590 - 2.4707850);
    assertSimulated(RESULTS.transform("call").fairValue(), 2.4704590);
  }

  /** The reference deviations were simulated, with a standard error of 0.002. */
  @Test
  void aProxyWhoseDeltaFollowsTheUntradedStockIsLessRisky() {
    assertSimulated(Jobs.parameter(RESULTS, "exposure", "net_result_sd"), 3.334, 0.002);
    assertSimulated(Jobs.parameter(RESULTS, "scaled", "net_result_sd"), 3.018, 0.002);
    assertSimulated(Jobs.parameter(RESULTS, "scaled", "funding_cost"), 2.5664603);
  }

  /** With one trade, the expected value traded is in closed form. */
  @Test
  void tradingCostsAreChargedOnPurchaseAndSale() {
    Results results =
        Jobs.value(
            Jobs.load(
                EXAMPLE,
                "hedges={free: {contract: call, strategy: delta, trades: 1}, dear: {contract: call, strategy: delta, trades: 1, trading_cost: 1%}}"));
    Estimate extra =
        results.transform("dear").bestEstimate().minus(results.transform("free").bestEstimate());
    assertSimulated(extra, 0.01 * 0.53032098 * 100 * (1 + Math.exp(0.08 * YEARS)));
  }

  @Test
  void withDividendsFrequentHedgingCostsTheBlackScholesPrice() {
    String job =
        """
        simulation: {paths: 50000}
        discount: {rate: 0.05}
        pricing: {lambda: 0.25}
        risks: {stock: {model: stock, spot: 100, drift: 0.05, volatility: 0.25, dividend_yield: 0.08}}
        contracts: {put: {underlying: stock, payoff: put, strike: 105}}
        hedges:
          weekly: {contract: put, strategy: delta, trades: 50}
          often: {contract: put, strategy: delta, trades: 200}
        """;
    Results results = Jobs.value(folder, job);
    assertSimulated(
        results.transform("often").bestEstimate(),
        Math.exp(-0.05) * Formulas.put(100 * Math.exp(-0.03), 105, 0.25));
    // What remains shrinks as one over the root of the number of trades.
    assertThat(
            Jobs.parameter(results, "weekly", "net_result_sd").value()
                / Jobs.parameter(results, "often", "net_result_sd").value())
        .isCloseTo(2, within(0.1));
  }

  @Test
  void aStopLossAndItsPremium() {
    Results results = Jobs.value(folder, STOP_LOSS);
    double sigma = 0.25 * Math.sqrt(YEARS);
    assertRelative(results.transform("claims").expected(), 100.71487);
    assertRelative(results.transform("cover").expected(), 2.7174080);
    assertRelative(Jobs.parameter(results, "treasuries", "funding_cost"), 2.7099732);
    assertRelative(Jobs.parameter(results, "treasuries", "net_result_sd"), 3.8007392);
    assertRelative(
        Jobs.parameter(results, "treasuries", "net_result_sd").map(sd -> sd * sd), 14.445618);
    assertRelative(
        results.transform("treasuries").fairValue(),
        Formulas.call(100 * Math.exp(0.13 * YEARS + 0.25 * sigma), 100, sigma) / GROWTH);
    assertRelative(
        results.transform("cover").expected().value() - 2.4704590 * GROWTH, 0.24017132, 1e-6);
    assertRelative(Jobs.parameter(results, "linked", "opening_purchase"), 56.246568);
    assertSimulated(Jobs.parameter(results, "linked", "net_result_sd"), 3.3063568);
    assertSimulated(
        Jobs.parameter(results, "linked", "net_result_sd").map(sd -> 1 - sd / 3.8007392),
        0.13007533);
    var tips =
        Jobs.read(folder, STOP_LOSS)
            .basis()
            .book()
            .risk("tips")
            .flatMap(Risk::security)
            .orElseThrow();
    assertRelative(tips.meanPrice(YEARS), 100.16452, 1e-7);
    assertSimulated(results.measure("tips", "sd").orElseThrow().times(0.01), 0.023411436);
  }

  /** The terms of formulas (1), (2) and the appendix, each as a payoff on the lognormal. */
  @Test
  void theMomentsBehindTheFormulas() {
    String contracts =
        """
        contracts={square: {underlying: claims, payoff: power, exponent: 2},
          proceeds: {underlying: claims, payoff: digital, strike: 100, notional: 100},
          delivered: {underlying: claims, payoff: piecewise_linear, points: [[100, 0], [100, 100]], slope_above: 1},
          held: {underlying: claims, payoff: piecewise_linear, points: [[100, 0]], slope_below: -0.56000547, slope_above: 0.43999453},
          least: {underlying: claims, payoff: piecewise_linear, points: [[100, 0]], slope_below: -0.5715157, slope_above: 0.4284843}}
        """;
    Results results = Jobs.value(folder, STOP_LOSS, contracts, "hedges=null", "risks.tips=null");
    assertRelative(results.transform("square").expected(), 10178.282929);
    assertRelative(
        results
            .measure("claims", "sd")
            .orElseThrow()
            .dividedBy(results.transform("claims").bestEstimate()),
        0.058570713);
    assertRelative(results.transform("proceeds").expected(), 53.683471);
    assertRelative(results.transform("proceeds").bestEstimate(), 53.536594);
    assertRelative(results.transform("delivered").expected(), 56.400879);
    assertRelative(results.transform("delivered").bestEstimate(), 56.246568);
    Estimate secondMoment =
        results
            .measure("delivered", "sd")
            .orElseThrow()
            .times(GROWTH)
            .map(sd -> sd * sd)
            .plus(results.transform("delivered").expected().map(mean -> mean * mean));
    assertRelative(secondMoment.times(1 / 10178.282929), 0.58297246);
    assertRelative(
        results.measure("held", "sd").orElseThrow().times(GROWTH).map(sd -> sd * sd), 3.0843095);
    assertRelative(results.measure("held", "sd").orElseThrow(), 1.7514153);
    assertRelative(results.measure("least", "sd").orElseThrow().times(GROWTH), 1.7549072);
  }
}
