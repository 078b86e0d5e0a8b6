package dev.riskload.study.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.model.HoldOut;
import dev.riskload.model.Indexed;
import dev.riskload.numeric.Gaussian;
import dev.riskload.testing.Checks;
import dev.riskload.testing.Command;
import dev.riskload.testing.Jobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacktestTest {
  /** Without its last diagonal, the factors are 1.5, 1.2 and 1.1, and 325.4 is expected next. */
  private static final String TRIANGLE =
      "origin,1,2,3,4,5\n2022,100,160,186,204.6,999\n2023,200,290,354,400\n2024,300,450,550\n2025,400,590\n2026,500\n";

  @TempDir Path folder;

  private Command backtest(String name, Object... options) {
    Jobs.write(folder, "t.csv", TRIANGLE);
    Path job =
        Jobs.write(
            folder,
            "job.yaml",
            "valuation_date: 2026-12-31\nrisks: {\"%s\": {model: reserve, triangle: {file: t.csv}}}"
                .formatted(name));
    return Command.riskload(
        Stream.concat(
                Stream.of("backtest", job, "--report", folder.resolve("b.html")),
                Stream.of(options))
            .toArray());
  }

  @Test
  void scoresOfANormalForecastHaveTheirClosedForms() {
    double[] draws = Indexed.array(100_000, i -> 10 + 2 * Gaussian.quantile((i + 0.5) / 100_000));
    Score score = Score.of("a", 1, "m", new HoldOut(12, 100, 50, List.of()), draws);
    assertThat(score.percentile()).isCloseTo(0.841345, within(1e-5));
    // σ(z(2Φ(z) − 1) + 2φ(z) − 1/√π), by Gneiting and Raftery (2007).
    assertThat(score.crps()).isCloseTo(2 * 0.602441, within(1e-4));
    assertThat(score.upper()).isCloseTo(10 + 2 * 2.575829, within(1e-3));
    assertThat(new Scorecard("m", 1, List.of(score)).distance()).isEqualTo(score.percentile());
  }

  @Test
  void itForecastsWhatTheOriginsAndAgesThatAreLeftWentOnToPay() throws IOException {
    Command done = backtest("=<b>x", "--export", folder.resolve("b.csv"));
    done.assertDone();
    assertThat(done.out())
        .contains(
            "Where each outcome fell",
            "3 held out, dynamic: the dynamic model needs 3 years",
            "Outside 99%");
    String[] first = Files.readAllLines(folder.resolve("b.csv")).get(1).split(",", -1);
    assertThat(first).startsWith("'=<b>x", "1", "mack", String.valueOf(46 + 100 + 190.0));
    Checks.assertRelative(Double.parseDouble(first[4]), 325.4, 1e-5);
    Document page = Jsoup.parse(folder.resolve("b.html"));
    assertThat(page.select("figcaption").eachText())
        .contains("Probability plot: 1 diagonal held out");
    assertThat(page.select("#outcomes").text()).contains("=<b>x");
  }

  @Test
  void itReplacesOnlyItsOwnPage() {
    backtest("a").assertDone();
    backtest("a").assertDone();
    Jobs.write(folder, "b.html", "mine");
    assertThat(backtest("a").err()).contains("is not a back-test, and was left alone");
    assertThat(folder.resolve("b.html")).hasContent("mine");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--diagonals=0 | each must be from 1 to 20",
        "--diagonals=4 | no triangle is long enough",
        "--set=risks.a={model: sample, values: [1]} | no reserve with a `triangle`"
      })
  void whatCannotBeTestedIsRefused(String option, String message) {
    Command refused = backtest("a", option);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(message);
  }
}
