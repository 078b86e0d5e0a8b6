package dev.riskload.risk.reserve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.engine.Engine;
import dev.riskload.input.Place;
import dev.riskload.model.Payments;
import dev.riskload.output.report.Groups;
import dev.riskload.run.Job;
import dev.riskload.study.backtest.Backtest;
import dev.riskload.study.backtest.Score;
import dev.riskload.study.backtest.Scorecard;
import dev.riskload.testing.Checks;
import dev.riskload.testing.Jobs;
import dev.riskload.testing.Shared;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Valuation;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

/** Against the NumPy prototype of the dynamic model. */
class DynamicModelTest {
  private static final String DYNAMIC = "uncertainty=dynamic";

  @TempDir Path folder;

  private Job read(String job, String... settings) {
    return Triangles.read(folder, job, settings);
  }

  /** A job for each line of business, with a risk for each of Meyers's companies in it. */
  private static Map<String, List<String[]>> meyers() throws IOException {
    return Files.readAllLines(Shared.file("reference/dynamic-reserve/values.csv")).stream()
        .skip(1)
        .map(row -> row.split(",", -1))
        .collect(Collectors.groupingBy(row -> row[0]));
  }

  private static String jobOf(List<String[]> rows) {
    return Triangles.scheduleP(rows.get(0)[0], rows.stream().map(row -> row[1]).toList());
  }

  @Test
  void theTwoHundredFits() throws IOException {
    int count = 0;
    for (List<String[]> rows : meyers().values()) {
      Job job = read(jobOf(rows), DYNAMIC, "triangle.incurred=IncurLoss", "triangle.bulk=BulkLoss");
      for (String[] row : rows) {
        Payments payments =
            job.basis().book().risk(row[1]).orElseThrow().runoff().orElseThrow().payments();
        double scale = Jobs.parameter(job, row[1], "incurred_scale");
        Checks.assertRelative(scale, Double.parseDouble(row[4]), 1e-6);
        Checks.assertRelative(payments.total() / scale, Double.parseDouble(row[2]), 1e-6);
        Checks.assertRelative(
            Jobs.parameter(job, row[1], "log_evidence"), Double.parseDouble(row[3]), 1e-6);
        IntStream.range(0, 9)
            .forEach(
                year ->
                    Checks.assertRelative(
                        payments.amount(year) / scale, Double.parseDouble(row[5 + year]), 1e-6));
        count++;
      }
    }
    assertThat(count).isEqualTo(200);
  }

  /** The prototype's figures are at 3% from 2,000,000 paths, each with its error after it. */
  @ParameterizedTest
  @CsvSource({
    "comauto, 353, 5686.72, 1.15, 1595.98, 1.13, 11291.18, 12.25, 6175.98, 1.33, 1701.05, 1.27, 585.25, 0.79",
    "ppauto, 1767, 10848750, 1075, 1323256, 612, 14832906, 4859, 11252344, 1166, 1402478, 660, 488866, 615",
    "othliab, 620, 115591.1, 18.1, 24180.6, 20.5, 197096, 178, 123004.5, 22.1, 26354.3, 22.8, 8821.8, 13.2"
  })
  void pathsAgreeWithThePrototypes(ArgumentsAccessor row) {
    String job = Triangles.scheduleP(row.getString(0), row.getString(1));
    double reserve = Triangles.figure(read(job, DYNAMIC), "reserve");
    Job covered =
        read(
            job,
            DYNAMIC,
            "/simulation.paths=1000000",
            "/portfolio={line: 1}",
            "/contracts={adc: {underlying: line, payoff: adverse_development, attachment: %s}}"
                .formatted(BigDecimal.valueOf(reserve).toPlainString()));
    Results results = Jobs.value(covered);
    Map<Integer, Estimate> simulated =
        Map.of(
            2, covered.prepare().simulate(Engine.HERE).units().own("line").estimate(Outcomes::mean),
            4, results.measure("line", "sd").orElseThrow(),
            6, Jobs.measure(results, "line", "var", 0.995),
            8, results.transform("line").fairValue(),
            12, results.transform("adc").bestEstimate());
    simulated.forEach(
        (at, figure) -> Checks.assertSimulated(figure, row.getDouble(at), row.getDouble(at + 1)));
    assertThat(Triangles.figure(covered, "prediction_error"))
        .isCloseTo(row.getDouble(10), within(4 * row.getDouble(11)));
  }

  /**
   * Many paths share each row of a table, so errors that ignored its noise would be far too small.
   */
  @Test
  void errorsIncludeTheNoiseOfTheTables() {
    String job = Triangles.scheduleP("comauto", 353);
    int seeds = 20;
    double squares = 0;
    for (int seed = 1; seed <= seeds; seed++) {
      Valuation valuation =
          read(job, DYNAMIC, "/simulation={paths: 524288, seed: " + seed + "}")
              .prepare()
              .simulate(Engine.HERE);
      Estimate fair = valuation.figures().get("line").fairValue();
      squares += Math.pow((fair.value() - 6175.98) / Math.hypot(fair.standardError(), 1.33), 2);
    }
    // Within four standard deviations of χ² on that many degrees of freedom.
    assertThat(squares).isLessThan(seeds + 4 * Math.sqrt(2.0 * seeds));
  }

  @ParameterizedTest
  @CsvSource({"genins, 18245328.6", "raa, 55029.2", "mw2008, 2189985.6"})
  void withoutPremiums(String name, String reserve) {
    Checks.assertPrinted(
        Triangles.figure(read(Triangles.published(name), DYNAMIC), "reserve"), reserve);
  }

  @Test
  void withThreeDiagonalsHeldOutItIsCalibratedAndMackIsNot() throws IOException {
    List<Score> scores = new ArrayList<>();
    for (List<String[]> rows : meyers().values()) {
      scores.addAll(
          Backtest.of(read(jobOf(rows), DYNAMIC).basis(), List.of(3), Place.of("job")).scores());
    }
    Map<String, List<Score>> byModel = Groups.grouped(scores, Score::model);
    var dynamic = new Scorecard("", 3, byModel.get("dynamic"));
    var mack = new Scorecard("", 3, byModel.get("mack"));

    assertThat(dynamic.scores()).hasSize(200);
    assertThat(dynamic.distance()).isLessThan(0.09);
    assertThat(dynamic.share(score -> score.isOutside(0.005))).isLessThanOrEqualTo(0.04);
    assertThat(dynamic.crps(Score::premium)).isLessThan(0.016);
    // The reference's Mack has 2,000 paths, so a percentile there has an error of up to 0.011.
    assertThat(mack.distance()).isCloseTo(0.193, within(0.02));
    Checks.assertRelative(mack.crps(Score::premium), 0.02426, 0.02);
  }
}
