package dev.riskload.risk.claims;

import static dev.riskload.testing.Checks.assertRelative;
import static dev.riskload.testing.Checks.assertSimulated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.input.InputException;
import dev.riskload.run.Job;
import dev.riskload.testing.Jobs;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Results;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Venter (2004), against his example recomputed under each of the four measures. */
class VenterTest {
  private static final Path EXAMPLE = Path.of("jobs/examples/venter.yaml");
  private static final String LAYER = "{underlying: book, payoff: layer, basis: occurrence, ";
  private static final Results RESULTS =
      Jobs.value(
          Jobs.load(
              EXAMPLE,
              "simulation.paths=20000",
              "contracts.first=" + LAYER + "attachment: 0, limit: 1e6}",
              "contracts.excess=" + LAYER + "attachment: 1e6, limit: 9e6}",
              "contracts.last-cent=" + LAYER + "attachment: 9999999.99, limit: 0.01}",
              // An annual limit that is never reached forces a simulation under the measure.
              "contracts.simulated=" + LAYER + "attachment: 5e6, limit: 5e6, annual_limit: 1e12}",
              "contracts.at-turn={underlying: book, payoff: franchise_buy_back, deductible: 98389.121}"));

  @Test
  void expectedLosses() {
    assertRelative(Jobs.parameter(RESULTS, "book", "severity_mean"), 37443.078);
    assertRelative(Jobs.parameter(RESULTS, "book", "severity_cv").map(cv -> cv * cv), 43.115002);
    Map.of(
            "book",
            93607696.0,
            "first",
            75335538.0,
            "tower.1",
            13611374.0,
            "tower.2",
            4660783.5,
            "buy-back",
            130373.27)
        .forEach((unit, expected) -> assertRelative(RESULTS.transform(unit).expected(), expected));
    assertRelative(RESULTS.transform("last-cent").expected().value() / 25, 0.00025088755, 1e-6);
    assertSimulated(
        RESULTS.measure("book", "sd").orElseThrow(), 37443.078 * Math.sqrt(2500 * 44.115002));
  }

  @Test
  void theMinimumMartingale() {
    assertRelative(Jobs.parameter(RESULTS, "book", "measure_slope"), 1.2107993e-7);
    assertRelative(
        Jobs.parameter(RESULTS, "book", "measure_severity_mean")
            .map(mean -> mean / 37443.078 - 1)
            .value(),
        0.19458423,
        1e-6);
    assertRelative(row("book", "").riskLoad(), 18721539);
    assertRelative(row("excess", "").riskLoad().dividedBy(row("book", "").riskLoad()), 0.73340676);
    double severityAlone =
        (1 + load("buy-back", ""))
                / Jobs.parameter(RESULTS, "book", "measure_frequency_factor").value()
            - 1;
    assertRelative(severityAlone, -0.0044341987, 1e-6);
    assertThat(load("at-turn", ":dh")).isCloseTo(0, within(1e-9));
  }

  @Test
  void theTwoExponentialMeasuresNeedDifferentEtas() {
    assertRelative(Jobs.parameter(RESULTS, "book", "measure_eta:entropy"), 8.7349509e-8);
    assertRelative(Jobs.parameter(RESULTS, "book", "measure_eta:esscher"), 8.8739728e-8);
    assertRelative(
        1.2 / Jobs.parameter(RESULTS, "book", "measure_frequency_factor:entropy").value() - 1,
        0.19573926,
        1e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "'', 1.0045336, 0.055215873, 6.6250748, 62.261323, 112.76820, 75.144400, 13730503, 0.0079303517, 10.339059",
    ":entropy, 1.0035633, 0.059880918, 5.7159226, 62.485725, 126.80812, 78.892806, 14415418, 0.0057213017, 7.4590482",
    ":dh, 1, 0.056054388, 6.3148596, 63.241523, 114.91985, 76.423407, 13964206, -0.45576137, -594.19101",
    ":esscher, 1, 0.060715421, 5.4434748, 63.252612, 128.97227, 80.016100, 14620668, -0.35548345, -463.45540"
  })
  void loadsByLayer(
      String measure,
      double frequency,
      double atLimit,
      double first,
      double second,
      double third,
      double excess,
      double amount,
      double buyBack,
      double buyBackAmount) {
    assertRelative(
        Jobs.parameter(RESULTS, "book", "measure_frequency_factor" + measure), frequency);
    assertRelative(
        100 * row("last-cent", measure).fairValue().value() / 25 / frequency, atLimit, 1e-6);
    Map.of(
            "book",
            20.0,
            "first",
            first,
            "tower.1",
            second,
            "tower.2",
            third,
            "excess",
            excess,
            "buy-back",
            buyBack)
        .forEach((unit, percent) -> assertRelative(100 * load(unit, measure), percent, 1e-6));
    assertRelative(row("excess", measure).riskLoad().value(), amount, 1e-6);
    assertRelative(row("buy-back", measure).riskLoad().value(), buyBackAmount, 1e-6);
    assertThat(row("tower", measure).fairValue().standardError()).isZero();
    assertSimulated(row("simulated", measure).fairValue(), 4660783.5 * (1 + third / 100));

    assertRelative(
        row("tower", measure).riskLoad().value(), row("excess", measure).riskLoad().value(), 1e-12);
    assertRelative(
        row("first", measure).riskLoad().plus(row("excess", measure).riskLoad()).value(),
        row("book", measure).riskLoad().value(),
        1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "minimum_martingale | 0.2 | {distribution: pareto, shape: 1.2, scale: 1} | the severity has no variance",
        "delbaen_haezendonck | 0.2 | {distribution: pareto, shape: 2, scale: 1} | the severity has no variance",
        "minimum_entropy | 0.2 | {distribution: pareto, shape: 9, scale: 1} | no exponential moment",
        "esscher | 0.2 | {distribution: lognormal, mu: 0, sigma: 1} | no exponential moment",
        "delbaen_haezendonck | 0.3 | {distribution: gamma, shape: 4, scale: 1} | squared coefficient of variation, which is 0.25",
        "esscher | 0.6 | {values: [1, 3]} | no tilt of the severity reaches that load",
        "esscher | 0.2 | {distribution: pareto, shape: 0.9, scale: 1} | has an infinite mean",
        "esscher | 0.2 | {distribution: normal, mean: 5, sd: 1} | can be negative"
      })
  void aMeasureThatDoesNotExistIsRefused(
      String measure, String load, String severity, String message) {
    assertThatThrownBy(
            () ->
                Jobs.load(
                    EXAMPLE,
                    "risks.book.severity=" + severity,
                    "risks.book.pricing={measure: " + measure + ", load: " + load + "}"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  /** For an exponential of mean m, E[Y exp(ηY)] = m / (1 − ηm)². */
  @Test
  void anUnlimitedLightTailHasAnEntropyMeasure() {
    Job job = Jobs.load(EXAMPLE, "risks.book.severity={distribution: gamma, shape: 1, scale: 50}");
    assertRelative(
        Jobs.parameter(job, "book", "measure_eta:entropy"), (1 - 1 / Math.sqrt(1.2)) / 50, 1e-7);
  }

  private static FairValue row(String unit, String measure) {
    return RESULTS.fairValue(unit, "event_measure" + measure).orElseThrow();
  }

  private static double load(String unit, String measure) {
    return row(unit, measure).riskLoad().dividedBy(row(unit, measure).bestEstimate()).value();
  }
}
