package dev.riskload.study.stress;

import static dev.riskload.testing.Checks.assertRelative;
import static dev.riskload.testing.Checks.assertSimulated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskload.input.InputException;
import dev.riskload.testing.Formulas;
import dev.riskload.testing.Jobs;
import dev.riskload.valuation.Results;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StressesTest {
  private static final String JOB =
      """
      simulation: {paths: 65536}
      discount: {rate: 4%}
      pricing: {lambda_per_year: 0.3}
      correlation: {pairs: [[line, other, 0.5]]}
      risks:
        line: {model: reserve, payments: [0, 0, 100], volatility: 0.2}
        other: {model: reserve, payments: [30, 20, 10, 5, 5, 5, 5], volatility: 0.1}
        index: {model: stock, spot: 100, drift: 0.1, volatility: 0.25}
      contracts:
        call: {underlying: index, payoff: call, strike: 100}
      """;

  @TempDir Path folder;

  /** One payment at 2.5 years is worth amount × exp((λσ − r) × 2.5). */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      {rate_shift: 1%};                        100; 0.05; 0.3; 0.2
      {lambda_shift: 0.1};                     100; 0.04; 0.4; 0.2
      {volatility_factor: 1.5};                100; 0.04; 0.3; 0.3
      {volume_factor: 1.1};                    110; 0.04; 0.3; 0.2
      {set: {pricing.lambda_per_year: 0.5}};   100; 0.04; 0.5; 0.2
      {volume_factor: 2, set: {risks.line.volatility: null, risks.line.accident_year_volatility: 0}}; 200; 0.04; 0.3; 0
      """)
  void aStressMovesOnePaymentAsTheClosedFormSays(
      String stress, double amount, double rate, double lambda, double volatility) {
    for (String sampler : List.of("pseudo", "sobol")) {
      StressedUnit row = row(stressed(JOB, stress, "simulation.sampler=" + sampler), "line");
      double expected = amount * Math.exp((lambda * volatility - rate) * 2.5);
      assertRelative(row.bestEstimate().value(), amount * Math.exp(-rate * 2.5), 1e-12);
      assertSimulated(row.fairValueChange(), expected - 100 * Math.exp(0.02 * 2.5));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"pseudo", "sobol"})
  void randomNumbersAreCommon(String sampler) {
    Results results =
        stressed(
            JOB,
            "{volatility_factor: 1.01, volume_factor: 1.01, risks: [other]}",
            "simulation.sampler=" + sampler);
    assertThat(row(results, "line").fairValueChange()).hasToString("0.0 ± 0.0");
    assertThat(row(results, "total").fairValueChange().standardError())
        .isLessThan(results.transform("total").fairValue().standardError() / 10);
  }

  @Test
  void aStockKeepsItsPriceAndItsOptionsFollowBlackScholes() {
    Results results = stressed(JOB, "{rate_shift: 2%, volatility_factor: 2, lambda_shift: 0.5}");
    assertSimulated(row(results, "index").fairValue(), 100);
    assertSimulated(
        row(results, "call").fairValue(),
        Math.exp(-0.06) * Formulas.call(100 * Math.exp(0.06), 100, 0.5));
  }

  @Test
  void anAnnualRateIsShiftedAsOne() {
    assertRelative(
        row(stressed(JOB, "{rate_shift: 1%}", "discount.compounding=annual"), "line")
            .bestEstimate()
            .value(),
        100 * Math.pow(1.05, -2.5),
        1e-12);
  }

  @Test
  void aCalibratedLambdaIsHeld() {
    Results results =
        stressed(JOB, "{volume_factor: 2}", "pricing={lambda: implied, premium: 180}");
    assertRelative(row(results, "total").fairValue(), 360);
  }

  @Test
  void settingOneUnitsPricingReleasesNoOther() {
    Results results =
        stressed(
            JOB,
            "{volume_factor: 2, set: {risks.line.pricing.lambda: 0.5}}",
            "pricing={lambda: implied, premium: 180}",
            "risks.line.pricing={lambda: 0}");
    assertRelative(row(results, "total").fairValue(), 360);
    assertSimulated(
        row(results, "line").fairValue(), 200 * Math.exp(-0.1 + 0.5 * 0.2 * Math.sqrt(2.5)));
  }

  @Test
  void aDroppedCopulaAndAnIdleStressDrawWarnings() {
    assertThat(
            stressed(
                    JOB,
                    "{set: {correlation: 0.6}}",
                    "correlation={copula: student_t, degrees_of_freedom: 4}")
                .warnings())
        .anyMatch(warning -> warning.contains("replaces the Student-t copula"));
    assertThat(stressed(JOB, "{volume_factor: 1}").warnings())
        .anyMatch(warning -> warning.contains("changes no figure"));
  }

  @Test
  void correlationMovesTheTotalOfNormalRisksAsTheirVarianceSays() {
    Results results =
        stressed(
            """
        simulation: {paths: 65536}
        pricing: {lambda: 0.5}
        risks:
          a: {model: distribution, distribution: normal, mean: 100, sd: 3}
          b: {model: distribution, distribution: normal, mean: 100, sd: 4}
        """,
            "{correlation_shift: 0.5}");
    assertSimulated(row(results, "total").fairValueChange(), 0.5 * (Math.sqrt(37) - 5));
  }

  @Test
  void volumeScalesEveryKindOfRisk() {
    Jobs.write(folder, "t.csv", "year,event,rate,loss,second\n1,1,0.1,10,1\n2,2,0.2,30,3\n");
    Results results =
        stressed(
            """
        simulation: {paths: 20000}
        pricing: {lambda: 0.3}
        risks:
          sample: {model: sample, file: t.csv, weight: none, column: loss}
          joint: {model: sample, file: t.csv, weight: none, column: second}
          law: {model: distribution, distribution: gamma, shape: 2, scale: 3}
          claims: {model: compound, frequency: {mean: 3}, severity: {values: [1, 5]}}
          events: {model: event_table, file: t.csv, sd: none}
          years: {model: year_table, file: t.csv, years: 4}
        contracts:
          layer: {underlying: years, payoff: layer, basis: occurrence, attachment: 40}
        """,
            "{volume_factor: 2, risks: [sample, law, claims, events, years]}");
    Map.of(
            "sample", 40.0, "joint", 2.0, "law", 12.0, "claims", 18.0, "events", 14.0, "years",
            20.0, "layer", 5.0)
        .forEach((unit, mean) -> assertRelative(row(results, unit).bestEstimate(), mean));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      {};                                        changes nothing
      {rate_shift: 1};                           which means 100%
      {volume_factor: +10%};                     such as 1.2
      {rate_shift: 1%, risks: [line]};           applies to the whole job
      {lambda_shift: 0.1, risks: [index]};       finds no lambda
      {volatility_factor: 100};                  Lower the volatility
      {set: {simulation.seed: 2}};               cannot be stressed
      {set: {risks.line.volatilty: 0.3}};        volatility
      """)
  void aStressThatCannotBeMeantIsRefusedBeforeAnySimulation(String stress, String message) {
    assertThatThrownBy(() -> Jobs.read(folder, JOB, "stresses.shock=" + stress))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("stresses.shock")
        .hasMessageContaining(message);
  }

  private Results stressed(String job, String stress, String... more) {
    return Jobs.value(
        folder,
        job,
        Stream.concat(Stream.of("stresses.shock=" + stress), Stream.of(more))
            .toArray(String[]::new));
  }

  private static StressedUnit row(Results results, String unit) {
    return results.rows(StressedUnit.TABLE).stream()
        .filter(row -> row.unit().equals(unit))
        .findFirst()
        .orElseThrow();
  }
}
