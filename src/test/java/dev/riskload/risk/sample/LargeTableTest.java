package dev.riskload.risk.sample;

import static dev.riskload.testing.Checks.assertRelative;
import static dev.riskload.testing.Checks.assertSimulated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskload.distribution.Estimate;
import dev.riskload.input.InputException;
import dev.riskload.testing.Jobs;
import dev.riskload.valuation.Results;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables that are read in parts, against the same rows valued exactly in memory. */
class LargeTableTest {
  private static final String JOB =
      """
      pricing: {lambda: 0.5}
      discount: {rate: 0.03}
      risks:
        a: {model: sample, file: FILE, column: a, weight: w, horizon: 2, distributed: true}
        b: {model: sample, file: FILE, column: b, weight: w}
      contracts: {cover: {underlying: a, payoff: spread, strike: 1, width: 2}}
      portfolio: {a: 1, b: 2, cover: -1}
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void writeTables() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement()) {
      statement.execute(
          "create table t as select exp(2 * sin(i)) a, (3 + sin(i) + cos(i / 7))::decimal(20, 9) b, (i % 3)::int w, 'text' note, [i] nested from range(100000) r(i)");
      statement.execute(
          "copy t to '%s' (row_group_size 20000)".formatted(folder.resolve("t.parquet")));
      statement.execute(
          "copy (select * exclude (nested) from t order by a) to '%s'"
              .formatted(folder.resolve("t.csv")));
      statement.execute(
          "copy t to '%s' (format parquet, per_thread_output, compression zstd)"
              .formatted(folder.resolve("parts")));
      statement.execute(
          "copy (select * replace (case when a < 7.3 then a end as a) from t) to '%s'"
              .formatted(folder.resolve("gaps.parquet")));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"t.parquet", "t.csv", "parts"})
  void binnedPartsAgreeWithTheExactTable(String file) {
    Results exact = Jobs.value(folder, JOB.replace("FILE", file), "risks.a.distributed=false");
    Results binned = Jobs.value(folder, JOB.replace("FILE", file));
    for (String unit : List.of("a", "b", "cover", "total")) {
      assertRelative(
          binned.transform(unit).fairValue().value(),
          exact.transform(unit).fairValue().value(),
          1e-6);
      assertRelative(
          binned.transform(unit).expected().value(),
          exact.transform(unit).expected().value(),
          1e-12);
      assertThat(binned.transform(unit).fairValue().standardError()).isZero();
    }
    assertRelative(
        Jobs.allocation(binned, "a", "natural").fairValue().value(),
        Jobs.allocation(exact, "a", "natural").fairValue().value(),
        1e-6);
  }

  @Test
  void aLargeTableJoinsASimulatedTotal() {
    String job = JOB.replace("FILE", "t.parquet");
    String[] added = {
      "risks.line={model: reserve, payments: [5, 5], volatility: 0.3}", "portfolio.line=1"
    };
    Results exact =
        Jobs.value(folder, job.replace("true", "false") + "simulation: {seed: 2}", added);
    Results binned = Jobs.value(folder, job, added);
    for (String unit : List.of("a", "cover", "line")) {
      Estimate expected = Jobs.allocation(exact, unit, "natural").fairValue();
      assertSimulated(
          Jobs.allocation(binned, unit, "natural").fairValue(),
          expected.value(),
          expected.standardError());
    }
  }

  /** exp(2 sin i) first reaches 7.3 at i = 33, which is row 34. */
  @Test
  void aGapIsReportedWithItsRow() {
    assertThatThrownBy(() -> Jobs.value(folder, JOB.replace("FILE", "gaps.parquet")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("gaps.parquet:34: column 'a' has no number");
  }

  @Test
  void probabilitiesMustSumToOne() {
    assertThatThrownBy(
            () -> Jobs.value(folder, JOB.replace("FILE", "t.csv").replace("weight", "probability")))
        .hasMessageContaining("the probabilities sum to 99999");
  }
}
