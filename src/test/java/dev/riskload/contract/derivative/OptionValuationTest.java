package dev.riskload.contract.derivative;

import static dev.riskload.testing.Checks.assertRelative;
import static dev.riskload.testing.Checks.assertSimulated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.distribution.Estimate;
import dev.riskload.testing.Formulas;
import dev.riskload.testing.Jobs;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.capital.Allocation;
import dev.riskload.valuation.fairvalue.DistributionPoint;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OptionValuationTest {
  private static final String JOB =
      """
      discount: {rate: 0.05}
      pricing: {lambda: 0.9}
      risks:
        index: {model: stock, spot: 100, drift: 0.13, volatility: 0.25, dividend_yield: 0.03, horizon: 2}
      contracts:
        call: {underlying: index, payoff: call, strike: 110}
        put: {underlying: index, payoff: put, strike: 110}
        early: {underlying: index, payoff: call, strike: 95, expiry: 0.25}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(doubles = {-0.1, 0.05, 0.13, 0.3})
  void optionsHaveTheirBlackScholesPricesWhateverTheDrift(double drift) {
    Results results = Jobs.value(folder, JOB, "risks.index.drift=" + drift);
    double forward = 100 * Math.exp(0.02 * 2);
    double deviation = 0.25 * Math.sqrt(2);
    assertSimulated(
        results.transform("call").fairValue(),
        Math.exp(-0.1) * Formulas.call(forward, 110, deviation));
    assertSimulated(
        results.transform("put").fairValue(),
        Math.exp(-0.1) * Formulas.put(forward, 110, deviation));
    assertSimulated(
        results.transform("early").fairValue(),
        Math.exp(-0.0125) * Formulas.call(100 * Math.exp(0.005), 95, 0.125));
    assertSimulated(
        results.transform("call").expected(),
        Formulas.call(100 * Math.exp((drift - 0.03) * 2), 110, deviation));
    Estimate share = results.transform("index").fairValue();
    assertThat(share.value()).isCloseTo(100, within(4 * share.standardError() + 1e-12));
  }

  @Test
  void wacekExample() {
    Results results =
        Jobs.value(
            folder,
            JOB,
            "risks.index.horizon=" + 20 / 365.0,
            "risks.index.dividend_yield=0",
            "contracts.call.strike=100",
            "contracts.early=null");
    assertRelative(results.transform("call").lambda().orElseThrow(), 0.074906334, 1e-7);
    assertSimulated(results.transform("call").fairValue(), 2.4704590);
    assertSimulated(results.transform("call").expected(), 2.7174080);
  }

  @Test
  void putCallParityHoldsToRounding() {
    Results results = Jobs.value(folder, JOB, "simulation.paths=1e5");
    double difference =
        results.transform("call").fairValue().value()
            - results.transform("put").fairValue().value();
    double share = results.transform("index").fairValue().value();
    assertThat(difference).isCloseTo(share * Math.exp(-0.06) - 110 * Math.exp(-0.1), within(1e-10));
  }

  @Test
  void aPutsTransformedDistributionIsTheRiskNeutralOne() {
    DistributionPoint worthless =
        Jobs.value(folder, JOB).rows(DistributionPoint.TABLE).stream()
            .filter(point -> point.unit().equals("put"))
            .findFirst()
            .orElseThrow();
    double deviation = 0.25 * Math.sqrt(2);
    assertThat(worthless.value()).isZero();
    assertSimulated(
        worthless.transformedProbability(),
        Formulas.phi((Math.log(100 / 110.0) + 0.04) / deviation - deviation / 2));
  }

  @Test
  void assetsAloneHaveNoTotal() {
    Results results = Jobs.value(folder, JOB, "simulation.paths=1000");
    assertThat(results.fairValue("total", "transform")).isEmpty();
    assertThat(results.rows(Allocation.TABLE)).isEmpty();
  }
}
