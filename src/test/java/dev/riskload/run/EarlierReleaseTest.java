package dev.riskload.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.testing.Command;
import dev.riskload.testing.StoredFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A run of an earlier release is held to its errors. One with another seed stands in for it. */
class EarlierReleaseTest {
  private static final String JOB =
      """
      name: book
      valuation_date: 2026-09-30
      simulation: {paths: 16384, seed: 1, sampler: %s}
      discount: {rate: 3%%}
      pricing: {lambda_per_year: 0.3}
      correlation: 0.3
      risks:
        motor: {model: reserve, amount: 100, pattern: [0.6, 0.4], volatility: 0.1}
        fire: {model: compound, frequency: {mean: 3}, severity: {distribution: lognormal, mean: 10, cv: 1}}
        table: {model: sample, values: [1, 2, 4, 9]}
      contracts:
        layer: {underlying: fire, payoff: layer, basis: occurrence, attachment: 15, limit: 10, annual_limit: 20, pattern: [0.2, 0.8]}
      portfolio: {motor: 1, fire: 1, table: 1, layer: -1}
      stresses: {growth: {volume_factor: 1.1}}
      export: {paths: 10}
      """;

  @TempDir Path folder;

  /**
   * Stores a run that was made with {@code made}, as one of release 0.0.9 whose job says {@code
   * recorded}.
   */
  private StoredFixture earlier(String sampler, String made, String recorded) throws IOException {
    var stored = new StoredFixture(folder);
    Files.writeString(stored.job, JOB.formatted(sampler).replace(recorded, made));
    stored.run("--master", "local[2]");
    stored.rewrite(
        "runs",
        "select * replace ('0.0.9' as product_version, replace(resolved_job, '%s', '%s') as resolved_job) from stored"
            .formatted(made, recorded));
    return stored;
  }

  @ParameterizedTest
  @ValueSource(strings = {"pseudo", "sobol"})
  void otherNoiseAgreesWithinTheErrors(String sampler) throws IOException {
    Command verify =
        earlier(sampler, "seed: 2", "seed: 1").command("verify", "--master", "local[2]");
    assertThat(verify.status()).as(verify.out()).isZero();
    assertThat(verify.out())
        .contains(
            "Verified: the figures in", "within their standard errors", "scenarios: not compared")
        .containsPattern(
            "fair_value: \\d+ rows, within 4\\.\\d combined errors. Of \\d+ figures that moved, the furthest is row");
  }

  @Test
  void aCorrectedFigureIsShownWithItsDifference() throws IOException {
    Command verify =
        earlier("sobol", "amount: 110", "amount: 100").command("verify", "--master", "local[2]");
    assertThat(verify.status()).isEqualTo(1);
    assertThat(verify.out())
        .contains(
            "column expected: stored 110, repeated 100: a change of -10.",
            "parameters: row 1 (unit 'motor', name 'reserve'), column value: stored 110, repeated 100: a change of -10.",
            "distribution: row",
            "differ by more than their errors. The run was by riskload 0.0.9");
  }

  @Test
  void whatOnlyTheRepeatHasIsSaidAloud() throws IOException {
    StoredFixture stored = earlier("sobol", "seed: 1", "seed: 1");
    stored.rewrite("allocation", "from stored where method <> 'natural'");
    assertThat(stored.command("verify", "--master", "local[2]").out())
        .contains(
            "(the repeat has 4 more), the same",
            "in all that the run stored. The run was by riskload 0.0.9");
    stored.rewrite(
        "parameters", "select * replace (if(name = 'reserve', null, value) as value) from stored");
    assertThat(stored.command("verify", "--master", "local[2]").out())
        .contains("name 'reserve'), column value: stored null, repeated 100.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "fair_value   | fair_value + 3 * std_error as fair_value     | 0",
        "fair_value   | fair_value + 8 * std_error as fair_value     | 1",
        "fair_value   | expected * (1 + 1e-9) as expected            | 0",
        "fair_value   | if(unit = 'table', 1.001, 1) * duration as duration | 1",
        "distribution | if(unit = 'table', 0.999, 1) * probability as probability | 1",
        "distribution | if(unit = 'motor', 1.01, 1) * value as value | 1",
        "allocation   | null::double as capital                      | 0",
        "allocation   | 1.0::double as tail_value                    | 1",
        "runoff       | year + 1 as year                             | 1"
      })
  void eachKindOfFigureIsHeldToItsOwnTolerance(String table, String edit, int status)
      throws IOException {
    StoredFixture stored = earlier("sobol", "seed: 1", "seed: 1");
    stored.rewrite(table, "select * replace (" + edit + ") from stored");
    Command verify = stored.command("verify", "--master", "local[2]");
    assertThat(verify.status()).as(verify.out()).isEqualTo(status);
    assertThat(verify.out())
        .containsPattern(table + (status == 0 ? ": \\d+ rows, within" : ": row \\d+"));
  }
}
