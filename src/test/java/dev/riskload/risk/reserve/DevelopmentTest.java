package dev.riskload.risk.reserve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.run.Job;
import dev.riskload.study.change.ChangeStep;
import dev.riskload.study.change.DevelopmentStep;
import dev.riskload.testing.Checks;
import dev.riskload.testing.Jobs;
import dev.riskload.testing.Shared;
import dev.riskload.valuation.Results;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The table {@code development}, against NumPy's figures and against the table {@code change}. */
class DevelopmentTest {
  @TempDir Path folder;

  private Results between(String job, String from, String to, String... settings) {
    Function<String, Job> at =
        date ->
            Triangles.read(
                folder,
                job,
                Stream.concat(
                        Stream.of(settings),
                        Stream.of("/valuation_date=" + date, "/simulation.paths=1024"))
                    .toArray(String[]::new));
    Results results = Jobs.value(Jobs.since(at.apply(from), at.apply(to)));
    ToDoubleFunction<String> step =
        name ->
            results
                .find(ChangeStep.TABLE, row -> row.unit().equals("line") && row.step().equals(name))
                .orElseThrow()
                .bestEstimate()
                .value();
    double payments = sum(results, DevelopmentStep.Cause.EXPECTED_PAYMENTS);
    Checks.assertRelative(payments, step.applyAsDouble("payments"), 1e-9);
    assertThat(
            results.rows(DevelopmentStep.TABLE).stream().mapToDouble(DevelopmentStep::amount).sum()
                - payments)
        .isCloseTo(step.applyAsDouble("volume"), within(1e-9 * step.applyAsDouble("opening")));
    return results;
  }

  private static double sum(Results results, DevelopmentStep.Cause cause) {
    return results.rows(DevelopmentStep.TABLE, row -> row.cause() == cause).stream()
        .mapToDouble(DevelopmentStep::amount)
        .sum();
  }

  @ParameterizedTest
  @CsvSource({
    "ppauto, 6601807.8, 5735040, 1202191.2, 6589514.4",
    "comauto, 173965.3, 154023, 1826.8, 171252.6",
    "wkcomp, 136903.1, 120951, 13625.7, 103884.9",
    "othliab, 316046.9, 270809, 134552.1, 622997.8"
  })
  void stateFarmIn1997(
      String line, String expected, String actual, String release, String newOrigin) {
    Results results = between(Triangles.scheduleP(line, 1767), "1996-12-31", "1997-12-31");
    double paid = -sum(results, DevelopmentStep.Cause.EXPECTED_PAYMENTS);
    Checks.assertPrinted(paid, expected);
    Checks.assertPrinted(paid - sum(results, DevelopmentStep.Cause.ACTUAL_VS_EXPECTED), actual);
    Checks.assertPrinted(-sum(results, DevelopmentStep.Cause.REESTIMATION), release);
    Checks.assertPrinted(sum(results, DevelopmentStep.Cause.NEW_ORIGINS), newOrigin);
  }

  @Test
  void aQuarterHasItsOwnPayments() {
    String job =
        Triangles.job(
            Shared.file("faults/figures/quarterly-payments/qq.csv"),
            "2026-09-30",
            "origin: origin, development: dev, value: paid");
    Results results = between(job, "2026-03-31", "2026-06-30");
    Checks.assertPrinted(sum(results, DevelopmentStep.Cause.EXPECTED_PAYMENTS), "-76.12");
    Checks.assertPrinted(
        sum(results, DevelopmentStep.Cause.EXPECTED_PAYMENTS)
            + sum(results, DevelopmentStep.Cause.ACTUAL_VS_EXPECTED),
        "-93.17");
    Checks.assertPrinted(sum(results, DevelopmentStep.Cause.REESTIMATION), "34.7");
    Checks.assertPrinted(sum(results, DevelopmentStep.Cause.NEW_ORIGINS), "74.0");
  }

  @Test
  void theRestOfAnAccidentYearIsNewlyEarnedAndNoReestimation() {
    String job =
        Triangles.job(
            Shared.file("data/triangles/quarterly.csv"),
            "2006-03-31",
            "origin: origin, development: development, value: paid");
    Checks.assertPrinted(
        sum(between(job, "2005-09-30", "2005-12-31"), DevelopmentStep.Cause.NEWLY_EARNED),
        "280.02");
  }

  @ParameterizedTest
  @CsvSource({"1, 1, mack", "4, 1, dynamic", "1, 1, dynamic", "4, 4, dynamic"})
  void theStepsAddUpOnAnyCalendar(int period, int step, String model) {
    Jobs.write(folder, "t.csv", DynamicReserveTest.payments(3, period, step, 32));
    String job =
        Triangles.job(
            "t.csv",
            "2026-12-31",
            "origin: origin, development: dev, value: paid, cumulative: false, tail: 1.03");
    Results results =
        between(job, "2025-09-30", "2026-03-31", "uncertainty=" + model, "inflation=2%");
    assertThat(sum(results, DevelopmentStep.Cause.NEW_ORIGINS)).isPositive();
  }

  @Test
  void numberedOriginsAreFollowedByTheirAges() {
    Jobs.write(folder, "2025-12-31.csv", "origin,1,2,3\nN-2,100,150,165\nN-1,200,300\nN,400\n");
    Jobs.write(folder, "2026-12-31.csv", "origin,1,2,3\nN-2,200,300,330\nN-1,400,600\nN,500\n");
    Results results =
        between(
            Triangles.job("{valuation_date}.csv", "2026-12-31", "origin: origin"),
            "2025-12-31",
            "2026-12-31",
            "volatility=0.1");
    assertThat(sum(results, DevelopmentStep.Cause.ACTUAL_VS_EXPECTED)).isCloseTo(0, within(1e-9));
    assertThat(sum(results, DevelopmentStep.Cause.REESTIMATION)).isCloseTo(0, within(1e-9));
    Checks.assertRelative(sum(results, DevelopmentStep.Cause.NEW_ORIGINS), 325, 1e-12);
  }

  @Test
  void withNoNewDataAllGoesAsExpected() {
    Results results = between(Triangles.small(folder), "2026-12-31", "2027-06-30");
    Checks.assertRelative(sum(results, DevelopmentStep.Cause.EXPECTED_PAYMENTS), -325.4 / 2, 1e-12);
    assertThat(sum(results, DevelopmentStep.Cause.ACTUAL_VS_EXPECTED)).isCloseTo(0, within(1e-9));
    assertThat(sum(results, DevelopmentStep.Cause.REESTIMATION)).isCloseTo(0, within(1e-9));
  }
}
