package dev.riskload.valuation;

import static dev.riskload.testing.Checks.assertRelative;
import static dev.riskload.testing.Checks.assertSimulated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.distribution.Estimate;
import dev.riskload.testing.Jobs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TargetErrorTest {
  private static final String JOB =
      """
      pricing: {lambda: 0.5}
      risks:
        line: {model: reserve, payments: [0, 1000], volatility: 0.2}
        index: {model: stock, spot: 100, drift: 0, volatility: 0.2}
      contracts:
        remote: {underlying: index, payoff: digital, strike: 1000}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"pseudo, 0.3, 0.3", "pseudo, 0.03%, 0.34", "sobol, 0.004, 0.004"})
  void roundsAddPathsUntilTheTargetAndGiveWhatOneRunOfThemGives(
      String sampler, String target, double amount) {
    Results rounds =
        Jobs.value(
            folder, JOB, "simulation={sampler: %s, target_error: %s}".formatted(sampler, target));
    Estimate total = rounds.transform("total").fairValue();
    assertThat(rounds.effort().stop()).isEqualTo(Effort.Stop.TARGET_ERROR);
    assertThat(rounds.effort().paths()).isGreaterThan(65_536);
    assertThat(total.standardError()).isBetween(amount / 5, amount);
    assertSimulated(total, 1000 * Math.exp(0.1 * Math.sqrt(1.5)));
    Estimate atOnce =
        Jobs.value(
                folder,
                JOB,
                "simulation={sampler: %s, paths: %d}".formatted(sampler, rounds.effort().paths()))
            .transform("total")
            .fairValue();
    assertRelative(total.value(), atOnce.value(), 1e-13);
    assertRelative(total.standardError(), atOnce.standardError(), 1e-6);
  }

  @Test
  void theLimitStopsItWithAWarning() {
    Results results = Jobs.value(folder, JOB, "simulation={target_error: 1e-9, paths: 100001}");
    assertThat(results.effort()).isEqualTo(new Effort(100_001, Effort.Stop.PATH_LIMIT));
    assertThat(results.warnings())
        .anyMatch(warning -> warning.contains("was not reached within the limit of 100,001 paths"));
  }

  @Test
  void aContractThatHasNeverPaidHasNotReachedATarget() {
    assertThat(
            Jobs.value(
                    folder,
                    JOB,
                    "simulation={target_error: 1%, target_units: [remote], paths: 200000}")
                .effort()
                .stop())
        .isEqualTo(Effort.Stop.PATH_LIMIT);
  }

  @Test
  void pathsThatHaveMissedARareLossHaveNotReachedATarget() {
    Results results =
        Jobs.value(
            folder,
            JOB,
            "simulation={target_error: 0.1%, paths: 131072}",
            "risks.rare={model: sample, values: [0, 1e11], probability: [0.999999999, 1e-9]}");
    assertThat(results.effort().stop()).isEqualTo(Effort.Stop.PATH_LIMIT);
  }

  @Test
  void theMembersOfACalibratedTotalMustReachTheTarget() {
    assertThat(
            Jobs.read(
                    folder,
                    JOB,
                    "simulation={target_error: 1}",
                    "pricing={lambda: implied, premium: 1100}")
                .basis()
                .simulation()
                .target()
                .orElseThrow()
                .units())
        .containsExactly("line");
  }
}
