package dev.riskload.risk.reserve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.engine.Engine;
import dev.riskload.engine.Tally;
import dev.riskload.engine.Work;
import dev.riskload.input.InputException;
import dev.riskload.model.Indexed;
import dev.riskload.model.OriginReserve;
import dev.riskload.model.Payments;
import dev.riskload.model.Runoff;
import dev.riskload.numeric.Kernel;
import dev.riskload.run.Job;
import dev.riskload.study.dependence.UnitCorrelation;
import dev.riskload.study.solvency.OneYearRisk;
import dev.riskload.study.stress.StressedUnit;
import dev.riskload.testing.Checks;
import dev.riskload.testing.Command;
import dev.riskload.testing.Jobs;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Results;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The dynamic model wherever a reserve works, on made-up payments. */
class DynamicReserveTest {
  private static final String COLUMNS =
      "origin: origin, development: dev, value: paid, cumulative: false, origin_basis: accident";
  private static final String DYNAMIC = "uncertainty=dynamic";

  @TempDir Path folder;

  /**
   * One set of quarterly payments from 2019 on, as increments by so many quarters of origin and of
   * calendar, up to a quarter counted from then.
   */
  static String payments(long seed, int period, int step, int quarters) {
    var random = new SplittableRandom(seed);
    double decay = 0.7 + 0.15 * random.nextDouble();
    var csv = new StringBuilder("origin,dev,paid\n");
    Map<String, Double> cells = new TreeMap<>();
    for (int origin = 0; origin < 32; origin++) {
      for (int quarter = origin; quarter < 32; quarter++) {
        double amount =
            (quarter - origin < 28 ? 100 : 0)
                * Math.pow(decay, quarter - origin)
                * (0.2 + 1.6 * random.nextDouble());
        YearMonth start = YearMonth.of(2019, 1).plusMonths(3L * (origin - origin % period));
        int end = Math.min(quarters, quarter - quarter % step + step);
        if (quarter < quarters) {
          cells.merge(
              start.atDay(1) + "," + YearMonth.of(2019, 1).plusMonths(3L * end - 1).atEndOfMonth(),
              amount,
              Double::sum);
        }
      }
    }
    cells.forEach((labels, amount) -> csv.append(labels).append(',').append(amount).append('\n'));
    return csv.toString();
  }

  private Job read(int period, int step, int quarters, String... settings) {
    Jobs.write(folder, "t.csv", payments(1, period, step, quarters));
    String date = YearMonth.of(2019, 1).plusMonths(3L * quarters - 1).atEndOfMonth().toString();
    return Triangles.read(folder, Triangles.job("t.csv", date, COLUMNS), settings);
  }

  private Job yearly(String... settings) {
    return read(4, 4, 32, settings);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 2", "4, 1", "2, 1"})
  void finerPeriodsGiveTheYearlyFigures(int period, int step) {
    Job yearly = yearly(DYNAMIC, "/solvency={}");
    Job fine = read(period, step, 32, DYNAMIC, "/solvency={}");
    for (String name : List.of("reserve", "prediction_error", Runoff.YEARLY_ERROR + 1)) {
      Checks.assertRelative(Triangles.figure(fine, name), Triangles.figure(yearly, name), 1e-9);
    }
    Payments payments = Triangles.reserve(fine).payments();
    Checks.assertRelative(payments.amount(0), Triangles.reserve(yearly).payments().amount(0), 1e-9);
    assertThat(payments.time(0)).isEqualTo(step / 8.0);
    assertThat(payments.inPeriod(0)).isGreaterThan(payments.inPeriod(1));
    assertThat(fine.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 29", "1, 1, 31", "4, 1, 30", "2, 1, 31"})
  void withinAYearItStaysNearTheChainLadderOnSteadyPayments(int period, int step, int quarters) {
    Job job = read(period, step, quarters, DYNAMIC);
    double ladder = Triangles.figure(read(period, step, quarters), "reserve");
    assertThat(Triangles.figure(job, "reserve"))
        .isCloseTo(ladder, within(Triangles.figure(job, "prediction_error")));
    assertThat(job.warnings()).isEmpty();
  }

  /** Each quarter pays a tenth of what is left of 1000, with no noise, up to so many ages. */
  private Job steady(int origins, int quarters, int ages, String... settings) {
    var csv = new StringBuilder("origin,dev,paid\n");
    for (int origin = 0; origin < origins; origin++) {
      for (int lag = 0; origin + lag < quarters; lag++) {
        YearMonth start = YearMonth.of(2001, 1).plusMonths(3L * origin);
        csv.append(
            "%s,%s,%s\n"
                .formatted(
                    start.atDay(1),
                    start.plusMonths(3L * lag + 2).atEndOfMonth(),
                    lag < ages ? 100 * Math.pow(0.9, lag) : 0));
      }
    }
    Jobs.write(folder, "t.csv", csv.toString());
    return Triangles.read(
        folder,
        Triangles.job(
            "t.csv",
            YearMonth.of(2001, 1).plusMonths(3L * quarters - 1).atEndOfMonth().toString(),
            COLUMNS),
        settings);
  }

  /** A young book at each quarter of a year, and one that closed after a first quarter. */
  @ParameterizedTest
  @CsvSource({"12, 12", "13, 13", "15, 15", "16, 16", "17, 17", "17, 24"})
  void everyQuarterIsTakenToTheTrianglesLastAge(int origins, int quarters) {
    Job job =
        steady(
            origins,
            quarters,
            quarters,
            DYNAMIC,
            "triangle.tail=" + 1 / (1 - Math.pow(0.9, quarters)));
    double unpaid = Indexed.sum(origins, origin -> 1000 * Math.pow(0.9, quarters - origin));
    assertThat(Triangles.figure(job, "reserve"))
        .isCloseTo(unpaid, within(Triangles.figure(job, "prediction_error") / 4));
  }

  @Test
  void longSettledYearsDoNotWidenAShortLine() {
    Checks.assertRelative(
        Triangles.figure(steady(80, 80, 20, DYNAMIC), "reserve_cv"),
        Triangles.figure(steady(40, 40, 20, DYNAMIC), "reserve_cv"),
        0.1);
  }

  @Test
  void anEmptyOriginWithNoPremiumsAndAnOddPremiumDrawWarnings() {
    Jobs.write(
        folder,
        "e.csv",
        "origin,1,2,3,4,5\n2022,5,8,9,10,11\n2023,4,7,9,10\n2024,5,9,10\n2025,0,0\n2026,4\n");
    String job = Triangles.job("e.csv", "2026-12-31", "origin: origin");
    assertThat(Triangles.read(folder, job, DYNAMIC).warnings())
        .singleElement()
        .asString()
        .contains("nothing is paid for 2025");
    assertThat(
            Triangles.read(folder, job, DYNAMIC, "triangle.premium=[15, 15, 15, 0, 150]")
                .warnings())
        .anyMatch(warning -> warning.contains("the premium of 2026 is far from the usual 15"));
  }

  @Test
  void afterAPartOfAPeriodItGivesOnlyTheSpread() {
    Job job = read(4, 4, 30, DYNAMIC);
    Checks.assertRelative(
        Triangles.figure(job, "reserve"), Triangles.figure(read(4, 4, 30), "reserve"), 1e-12);
    Checks.assertRelative(
        Triangles.figure(job, "reserve_cv"),
        Triangles.figure(read(4, 4, 28, DYNAMIC), "reserve_cv"),
        1e-9);
    assertThat(job.warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("the estimate is the chain ladder's"),
            second -> assertThat(second).contains("no earlier origin was seen as young as 2026"));
    assertThatThrownBy(() -> read(4, 4, 30, "estimate.method=dynamic"))
        .hasMessageContaining("Use another `method`");
  }

  @Test
  void aroundAnotherEstimateItsWholeDistributionIsScaled() {
    String[] settings = {DYNAMIC, "/discount.rate=0", "", "", ""};
    Job own = yearly(settings);
    settings[2] = "estimate={method: booked, reserves: [90, 5, 0, 50, 100, 100, 300, 700]}";
    settings[3] = "triangle.tail=1.05";
    settings[4] = "inflation=3%";
    Job booked = yearly(settings);
    double ratio = Triangles.figure(booked, "reserve") / Triangles.figure(own, "reserve");
    Checks.assertRelative(
        Jobs.value(booked).transform("line").fairValue().value(),
        ratio * Jobs.value(own).transform("line").fairValue().value(),
        1e-6);
  }

  @Test
  void theCorrelationIsThatOfTheTotalsWhateverTheirLengths() {
    Jobs.write(folder, "other.csv", payments(2, 1, 1, 32));
    Results results =
        Jobs.value(
            yearly(
                DYNAMIC,
                "/correlation=0.6",
                "/risks.other={model: reserve, uncertainty: dynamic, triangle: {file: other.csv, first_origin: 2023, "
                    + COLUMNS
                    + "}}"));
    // The manual's bound: a row's rank in a finite table is not quite its probability.
    assertThat(results.rows(UnitCorrelation.TABLE).get(0).normalScore().value())
        .isCloseTo(0.6, within(0.01));
  }

  @Test
  void coversStressesAndSolvency() {
    Job job =
        read(
            1,
            1,
            32,
            DYNAMIC,
            "/discount.rate=0",
            "/solvency={}",
            "/portfolio={line: 1}",
            "/contracts={half: {underlying: line, payoff: quota_share, share: 0.5}}",
            "/stresses={wide: {volatility_factor: 1.5}, more: {volume_factor: 2}}");
    Results results = Jobs.value(job);
    FairValue line = results.transform("line");
    Checks.assertRelative(
        results.transform("half").fairValue().value(), line.fairValue().value() / 2, 1e-6);
    double error = Triangles.figure(job, "prediction_error");
    Checks.assertSimulated(results.measure("line", "sd").orElseThrow(), error);
    List<StressedUnit> stressed =
        results.rows(StressedUnit.TABLE, row -> row.unit().equals("line"));
    assertThat(stressed.get(0).bestEstimate().value()).isEqualTo(line.bestEstimate().value());
    Checks.assertRelative(
        stressed.get(0).fairValueChange().value(), 0.5 * line.riskLoad().value(), 1e-4);
    Checks.assertRelative(stressed.get(1).fairValue().value(), 2 * line.fairValue().value(), 1e-6);
    double squares =
        Indexed.sum(
            7, year -> Math.pow(Triangles.figure(job, Runoff.YEARLY_ERROR + (year + 1)), 2));
    Checks.assertRelative(Math.sqrt(squares), error, 1e-9);
    List<OneYearRisk> solvency = results.rows(OneYearRisk.TABLE);
    Checks.assertRelative(
        solvency.get(0).oneYearDeviation(), Triangles.figure(job, Runoff.YEARLY_ERROR + 1));
    Checks.assertSimulated(solvency.get(1).scr(), solvency.get(0).scr().value());
  }

  @Test
  void theSystemicFactorCanBeChanged() {
    double none = Triangles.figure(yearly(DYNAMIC, "systemic_volatility=0"), "reserve_cv");
    Job wide = yearly(DYNAMIC, "systemic_volatility=50%");
    // The systemic factor alone gives at least its first half year's variation.
    assertThat(Triangles.figure(wide, "reserve_cv"))
        .isGreaterThan(Math.hypot(none, 0.5 * Math.sqrt(0.5)));
    Results results = Jobs.value(yearly(DYNAMIC, "systemic_volatility=0", "/discount.rate=0"));
    Checks.assertSimulated(
        results.measure("line", "sd").orElseThrow(),
        none * results.transform("line").expected().value());
  }

  @Test
  void anyKernelAndAnyCutIntoTasksGiveTheSameBitsOnceShipped() {
    Job job = yearly(DYNAMIC, "/simulation.paths=200000");
    Engine shipped =
        work -> {
          Work copy = SerializationUtils.clone(work);
          return Tally.mergeTree(0, 8, task -> copy.run(task, 8, Kernel.scalar()));
        };
    assertThat(Jobs.value(job, shipped).transform("line").fairValue().value())
        .isEqualTo(Jobs.value(job).transform("line").fairValue().value());
  }

  @Test
  void aSparseTriangleIsRefusedOrFallsBack() {
    String job = Triangles.job("s.csv", "2026-12-31", "origin: origin");
    Jobs.write(
        folder,
        "s.csv",
        "origin,1,2,3,4,5\n2022,5,6,6,6,6\n2023,4,4,4,4\n2024,3,3,3\n2025,0,0\n2026,2\n");
    assertThatThrownBy(() -> Triangles.read(folder, job, DYNAMIC))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "5 of its 15 yearly increments are known and positive, and it needs 6",
            "`uncertainty: mack`",
            "`fallback: mack`");
    Job fallen = Triangles.read(folder, job, DYNAMIC, "fallback=mack");
    Checks.assertRelative(Triangles.figure(fallen, "reserve"), 2 / 12.0, 1e-12);
    assertThat(fallen.warnings())
        .anyMatch(warning -> warning.contains("falls back on the chain ladder and Mack's error"));
    assertThat(
            Command.riskload("init", folder.resolve("s.csv"), "--job", folder.resolve("s.yaml"))
                .out())
        .contains("The spread is Mack's");
    assertThat(folder.resolve("s.yaml")).content().contains("uncertainty: mack");
  }

  @Test
  void anyEstimateOnAnyCalendarAddsUpAndScalesWithItsAmounts() {
    var random = new SplittableRandom(20261220);
    List<String> estimates =
        List.of(
            "",
            "estimate={latest: 3}",
            "estimate={method: cape_cod, average: simple}",
            "estimate={method: benktander, loss_ratio: 0.7}");
    for (int trial = 0; trial < 40; trial++) {
      int period = 1 << random.nextInt(3);
      int quarters = 22 + random.nextInt(11);
      String csv = payments(random.nextLong(), period, random.nextBoolean() ? 1 : period, quarters);
      String date =
          YearMonth.of(2019, 1)
              .plusMonths(3L * quarters - 1 + (long) random.nextInt(2) * random.nextInt(9))
              .atEndOfMonth()
              .toString();
      String estimate = estimates.get(random.nextInt(estimates.size()));
      String model = random.nextBoolean() ? DYNAMIC : "";
      DoubleFunction<Job> scaled =
          factor -> {
            Jobs.write(
                folder,
                "t.csv",
                Pattern.compile("(?m)[^,]+\\.\\w+-?\\d*$")
                    .matcher(csv)
                    .replaceAll(cell -> String.valueOf(factor * Double.parseDouble(cell.group()))));
            return Triangles.read(
                folder,
                Triangles.job("t.csv", date, COLUMNS),
                estimate,
                model,
                "inflation=1%",
                "triangle.tail=1.02",
                "triangle.premium=" + 600.0 * period * factor);
          };
      Job job = scaled.apply(1);
      Runoff reserve = Triangles.reserve(job);
      Checks.assertRelative(
          DoubleStream.of(Triangles.byOrigin(job, OriginReserve::reserve)).sum(),
          reserve.expected(),
          1e-9);
      Checks.assertRelative(
          DoubleStream.of(
                  Triangles.byOrigin(
                      job, origin -> origin.payments().weightedBy(reserve.curve()::factor)))
              .sum(),
          reserve.bestEstimate(),
          1e-9);
      Job larger = scaled.apply(1000);
      for (String name : List.of("reserve", "prediction_error")) {
        Checks.assertRelative(
            Triangles.figure(larger, name), 1000 * Triangles.figure(job, name), 1e-6);
      }
    }
  }
}
