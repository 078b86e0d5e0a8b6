package dev.riskload.valuation;

import static dev.riskload.testing.Checks.assertSimulated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.testing.Formulas;
import dev.riskload.testing.Jobs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Cases in which very even points leave the replicates alike, and the figure wrong all the same.
 */
class SobolErrorsTest {
  @TempDir Path folder;

  @Test
  void aDigitalOnWhichAllReplicatesAgreeStillHasAnError() {
    double below = Formulas.phi(Math.log(1.000003) / 0.2);
    for (int seed = 1; seed <= 5; seed++) {
      assertSimulated(
          Jobs.value(
                  folder,
                  """
          simulation: {paths: 65536, seed: %d}
          risks: {stock: {model: stock, spot: 100, drift: 0.02, volatility: 0.2}}
          contracts: {digital: {underlying: stock, payoff: digital, strike: 100.0003, method: II, pricing: {lambda: 0.3}}}
          """
                      .formatted(seed))
              .transform("digital")
              .fairValue(),
          1 - Formulas.phi(Formulas.score(below) + 0.3));
    }
  }

  @Test
  void aNarrowModeFarFromTheCentreIsResolved() {
    Results results =
        Jobs.value(
            folder,
            """
        pricing: {lambda: 0.3}
        risks:
          small: {model: reserve, payments: [10], volatility: 0.1}
          rare: {model: sample, values: [0, 5000], probability: [0.98, 0.02]}
        """);
    // The worst 0.5% of the total is the worst quarter of the reserve, in the years of the rare
    // loss.
    double deviation = 0.1 * Math.sqrt(0.5);
    assertSimulated(
        Jobs.measure(results, "total", "var", 0.995),
        5000 + Formulas.lognormalQuantile(10, deviation, 0.75));
    assertSimulated(
        Jobs.allocation(results, "small", "co_tvar").tailValue(),
        Formulas.lognormalTailMean(10, deviation, 0.75));
  }

  @Test
  void aQuantileOnTheEdgeOfAnAtomHasAnErrorLikeTheGap() {
    for (int seed = 1; seed <= 5; seed++) {
      Results results =
          Jobs.value(
              folder,
              """
          simulation: {paths: 32768, seed: %d}
          pricing: {lambda: 0.3}
          correlation: 0.3
          risks:
            small: {model: sample, values: [0, 1]}
            rare: {model: sample, values: [0, 100], probability: [0.995, 0.005]}
          """
                  .formatted(seed));
      assertThat(Jobs.measure(results, "total", "var", 0.995).standardError())
          .isBetween(10.0, 1000.0);
    }
  }
}
