package dev.riskload.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.basis.RiskLoader;
import dev.riskload.distribution.Estimate;
import dev.riskload.input.Location;
import dev.riskload.testing.Checks;
import dev.riskload.testing.DuckDb;
import dev.riskload.testing.Jobs;
import dev.riskload.testing.Stored;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A model that the product has never heard of goes through a whole close. */
class NewModelTest {
  private static final JobLoader LOADER =
      new JobLoader(
          Stream.concat(RiskLoader.MODELS.stream(), Stream.of(Annuity.MODEL)).toList(),
          JobLoader.STANDARD.studies());

  private static final String JOB =
      """
      valuation_date: 2025-12-31
      simulation: {paths: 16384}
      discount: {rate: 4%}
      pricing: {lambda: 0.5}
      risks:
        pension: {model: annuity, amount: 100, years: 3}
      change: {}
      stresses:
        rates: {rate_shift: 1%}
        growth: {volume_factor: 1.2}
        volatile: {volatility_factor: 1.5}
        longer: {set: {risks.pension.years: 5}}
      """;

  @TempDir static Path folder;
  private static Path job;
  private static Stored stored;
  private static Runner.Published closing;

  private static double price(double amount, int years, double rate, double cv) {
    return IntStream.range(0, years)
            .mapToDouble(year -> amount * Math.exp(-rate * (year + 0.5)))
            .sum()
        * (1 + 0.5 * cv);
  }

  @BeforeAll
  static void valueTwoDates() throws IOException {
    job = Jobs.write(folder, "job.yaml", JOB);
    stored = new Stored(folder.resolve("out"));
    Location output = Location.of(stored.output().toString());
    try (var runner = new Runner(LOADER, "local[2]", notice -> {})) {
      runner.run(Jobs.source(job), output, Duration.ZERO);
      closing =
          runner.run(
              Jobs.source(
                  job,
                  "valuation_date=2026-12-31",
                  "risks.pension={model: annuity, amount: 110, years: 2}"),
              output,
              Duration.ZERO);
    }
  }

  private static Estimate closing(String table, String condition) {
    return stored.estimate(
        "select fair_value, std_error from %s where valuation_date = '2026-12-31' and unit = 'pension' and %s"
            .formatted(table, condition));
  }

  @Test
  void itIsValuedAndStored() {
    Checks.assertSimulated(closing("fair_value", "kind = 'annuity'"), price(110, 2, 0.04, 0.1));
    assertThat(
            DuckDb.column(
                stored.output(),
                "select payment from runoff where unit = 'pension' order by valuation_date"))
        .containsExactly(100.0, 100.0, 100.0, 110.0, 110.0);
  }

  @Test
  void itIsStressed() {
    Checks.assertSimulated(closing("stress", "scenario = 'rates'"), price(110, 2, 0.05, 0.1));
    Checks.assertSimulated(closing("stress", "scenario = 'growth'"), price(132, 2, 0.04, 0.1));
    Checks.assertSimulated(closing("stress", "scenario = 'volatile'"), price(110, 2, 0.04, 0.15));
    Checks.assertSimulated(closing("stress", "scenario = 'longer'"), price(110, 5, 0.04, 0.1));
  }

  @Test
  void itIsRolledForward() {
    assertThat(closing("change", "step = 'payments'").value()).isCloseTo(-100, within(1e-9));
    Checks.assertSimulated(
        closing("change", "step = 'unwinding'"),
        price(100, 2, 0.04, 0.1) + 100 - price(100, 3, 0.04, 0.1));
    Checks.assertSimulated(closing("change", "step = 'volume'"), price(10, 2, 0.04, 0.1));
  }

  @Test
  void itIsReported() throws IOException {
    Document page = Jsoup.parse(closing.report().localPath().orElseThrow());
    assertThat(Reports.row(page, "Fair values by the transform", "pension"))
        .containsEntry("Duration, years", "1.00");
    assertThat(Reports.row(page, "Pricing", "pension")).containsEntry("Kind", "annuity");
    assertThat(Reports.row(page, "Change in fair value, by unit", "pension"))
        .containsKey("Unwinding");
    assertThat(Summary.of(closing.run())).containsPattern("pension +loss +211\\.416");
  }

  @Test
  void itsKeysAreCheckedAndItIsDescribed() {
    try (var runner = new Runner(LOADER, null, notice -> {})) {
      assertThat(runner.check(Jobs.source(job)))
          .contains("pension: annuity, loss", "each year 100");
      assertThatThrownBy(() -> runner.check(Jobs.source(job, "risks.pension.yaers=2")))
          .hasMessageContaining("Did you mean 'years'?");
    }
    assertThat(closing.run().job().resolved()).contains("cv: 0.1");
  }
}
