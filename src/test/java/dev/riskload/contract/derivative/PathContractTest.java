package dev.riskload.contract.derivative;

import static dev.riskload.testing.Checks.assertRelative;
import static dev.riskload.testing.Checks.assertSimulated;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskload.testing.Formulas;
import dev.riskload.testing.Jobs;
import dev.riskload.valuation.Results;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PathContractTest {
  private static final String STOCK =
      """
      discount: {rate: 0.05}
      risks: {x: {model: stock, spot: 100, drift: 0.15, volatility: 0.3, dividend_yield: 0.02}}
      contracts:
      """;

  private static final double DISCOUNT = Math.exp(-0.05);
  private static final double FORWARD = 100 * Math.exp(0.03);

  @TempDir Path folder;

  /** The logarithm of a geometric average is normal (Kemna and Vorst, 1990). */
  @Test
  void aGeometricAsianHasItsClosedFormAndAnArithmeticForwardItsMean() {
    String contracts =
        """
          geometric: {underlying: x, payoff: call, strike: 100, average: geometric, observations: 12}
          arithmetic: {underlying: x, payoff: forward, strike: 90, average: arithmetic, observations: 12}
        """;
    Results results = Jobs.value(folder, STOCK + contracts);
    double variance = 0.09 * 13 * 25 / (6.0 * 144);
    double mean = 100 * Math.exp((0.03 - 0.045) * 13 / 24 + variance / 2);
    assertSimulated(
        results.transform("geometric").fairValue(),
        DISCOUNT * Formulas.call(mean, 100, Math.sqrt(variance)));
    double average =
        IntStream.rangeClosed(1, 12)
            .mapToDouble(month -> 100 * Math.exp(0.03 * month / 12))
            .average()
            .orElseThrow();
    assertSimulated(results.transform("arithmetic").fairValue(), DISCOUNT * (average - 90));
  }

  /** With two observations, the price is one integral over the first of a call spread's price. */
  @Test
  void aBarrierIsWatchedAtEachObservation() {
    String contracts =
        """
          out: {underlying: x, payoff: call, strike: 100, barrier: {type: down_and_out, level: 95}, observations: 2}
          in: {underlying: x, payoff: call, strike: 100, barrier: {type: down_and_in, level: 95}, observations: 2}
          up-in: {underlying: x, payoff: call, strike: 100, barrier: {type: up_and_in, level: 120}, observations: 1}
          plain: {underlying: x, payoff: call, strike: [100, 120]}
          bonus: {underlying: x, payoff: digital, strike: 120, notional: 20}
        """;
    Results results = Jobs.value(folder, STOCK + contracts);
    double half = 0.3 * Math.sqrt(0.5);
    double from = (Math.log(0.95) - 0.015) / half + half / 2;
    double survives = 0;
    for (int i = 0; i < 10_000; i++) {
      double z = from + (i + 0.5) / 1000;
      survives +=
          Math.exp(-z * z / 2)
              / Math.sqrt(2 * Math.PI)
              / 1000
              * Formulas.call(FORWARD * Math.exp(half * (z - half / 2)), 100, half);
    }
    assertSimulated(results.transform("out").fairValue(), DISCOUNT * survives);
    assertRelative(
        price(results, "out") + price(results, "in"), price(results, "plain@100"), 1e-12);
    assertRelative(
        price(results, "up-in"), price(results, "plain@120") + price(results, "bonus"), 1e-12);
  }

  @Test
  void everyPayoffHasItsBlackScholesPrice() {
    String contracts =
        """
          spread: {underlying: x, payoff: spread, strike: 100, width: 20, notional: 3}
          put-spread: {underlying: x, payoff: put_spread, strike: 100, width: 20, method: II}
          below: {underlying: x, payoff: digital_put, strike: 90}
          straddle: {underlying: x, payoff: piecewise_linear, points: [[105, 0]], slope_below: -1, slope_above: 1}
        """;
    Results results = Jobs.value(folder, STOCK + contracts);
    assertSimulated(
        results.transform("spread").fairValue(),
        3 * DISCOUNT * (Formulas.call(FORWARD, 100, 0.3) - Formulas.call(FORWARD, 120, 0.3)));
    assertSimulated(
        results.transform("put-spread").fairValue(),
        DISCOUNT * (Formulas.put(FORWARD, 100, 0.3) - Formulas.put(FORWARD, 80, 0.3)));
    assertSimulated(
        results.transform("below").fairValue(),
        DISCOUNT * Formulas.phi(Math.log(90 / FORWARD) / 0.3 + 0.15));
    assertSimulated(
        results.transform("straddle").fairValue(),
        DISCOUNT * (Formulas.call(FORWARD, 105, 0.3) + Formulas.put(FORWARD, 105, 0.3)));
    assertThatThrownBy(() -> Jobs.read(folder, STOCK + contracts, "contracts.straddle.method=II"))
        .hasMessageContaining("both rises and falls");
  }

  @Test
  void garchWithNoFeedbackIsBlackScholesWithAKnownVariance() {
    String contracts = "  call: {underlying: x, payoff: call, strike: 110, expiry: 0.6}";
    Results results =
        Jobs.value(
            folder,
            STOCK + contracts,
            "risks.x.garch={alpha: 0, beta: 0.5, periods_per_year: 4, initial_volatility: 0.5}");
    double variance = 0.25 * 0.25 + 0.25 * 0.17 + 0.1 * 0.13;
    assertRelative(results.transform("x").fairValue(), 100);
    assertSimulated(
        results.transform("call").fairValue(),
        Math.exp(-0.03) * Formulas.call(100 * Math.exp(0.018), 110, Math.sqrt(variance)));
  }

  /** Over two periods, the mean payoff is one integral over the first period's shock. */
  @Test
  void garchFeedsTheLastSurpriseIntoTheNextVariance() {
    String contracts =
        "  call: {underlying: x, payoff: call, strike: 150}\n  between: {underlying: x, payoff: call, strike: 1, expiry: 0.2}";
    Results results =
        Jobs.value(
            folder,
            STOCK + contracts,
            "risks.x.garch={alpha: 0.4, beta: 0.3, periods_per_year: 2}");
    double first = 0.045;
    double expected = 0;
    for (int i = -8000; i <= 8000; i++) {
      double z = i / 1000.0;
      double second = 0.3 * first + 0.4 * first * z * z + 0.3 * first;
      expected +=
          Math.exp(-z * z / 2)
              / Math.sqrt(2 * Math.PI)
              / 1000
              * Formulas.call(
                  100 * Math.exp(0.13 + Math.sqrt(first) * z - first / 2), 150, Math.sqrt(second));
    }
    assertSimulated(results.transform("call").expected(), expected);
  }

  private static double price(Results results, String unit) {
    return results.transform(unit).fairValue().value();
  }
}
