package dev.riskload.risk.reserve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.distribution.Estimate;
import dev.riskload.input.InputException;
import dev.riskload.model.Indexed;
import dev.riskload.model.OriginReserve;
import dev.riskload.model.Payments;
import dev.riskload.model.Runoff;
import dev.riskload.run.Job;
import dev.riskload.run.Report;
import dev.riskload.testing.Checks;
import dev.riskload.testing.Jobs;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Estimates on {@link Triangles#SMALL}, worked by hand. Its chain ladder gives 571.4. */
class OwnEstimateTest {
  private static final String BF = "estimate.method=bornhuetter_ferguson";

  /** 75% of each premium, times 1 − 1/F for F = 1.1, 1.32 and 1.98. */
  private static final double BY_BF =
      0.75 * (500 * 0.1 / 1.1 + 800 * 0.32 / 1.32 + 1000 * 0.98 / 1.98);

  @TempDir Path folder;

  private Job read(String... settings) {
    return Triangles.read(folder, Triangles.small(folder), settings);
  }

  private static void assertPayments(Job job, double... expected) {
    Payments payments = Triangles.reserve(job).payments();
    assertThat(Indexed.array(payments.periods(), payments::inPeriod))
        .containsExactly(expected, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "reserves: [10, 40, 160, 490]",
        "reserves: {2026: 490, 2025: 160, AY 2024: 40, 2023: 10}",
        "ultimates: [214.6, 394, 610, 890]",
        "reserves: {file: booked.csv, where: {Line: motor}}",
        "reserves: {file: parts.csv, column: Amount, sum_over: Part}",
        "reserves: {file: halves.csv}"
      })
  void bookedAmountsArePaidByEachOriginsPattern(String booked) {
    Jobs.write(
        folder,
        "booked.csv",
        "Line,AY,Booked\nmotor,2023,10\nmotor,2024,40\nmotor,2025,160\nmotor,2026,490\nfire,2026,5\n");
    Jobs.write(
        folder,
        "parts.csv",
        "AY,Part,Amount\n2023,north,10\n2024,north,40\n2025,north,100\n2025,south,60\n2026,south,490\nTotal,,700\n");
    Jobs.write(
        folder,
        "halves.csv",
        "origin,x\n2023,10\n2024,40\n2025H1,60\n2025H2,100\n2026-12-31,490\n");
    Job job = read("estimate={method: booked, " + booked + "}");
    assertPayments(job, 10 + 40 + 100 + 250, 60 + 150, 90);
    assertThat(job.warnings()).isEmpty();
    Checks.assertRelative(
        Triangles.figure(job, "reserve_cv"), Triangles.figure(job, "mack_std_error") / 571.4, 1e-9);
    assertThat(Triangles.byOrigin(job, OriginReserve::error)[0]).isNaN();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "premium | 75%",
        "[250, 500, 800, 1000] | [0.1, 0.75, 0.75, 75%]",
        "{file: plan.csv, column: Premium} | {file: plan.csv, column: ELR %}"
      })
  void premiumsAndRatiosInAnyForm(String premium, String ratio) {
    Jobs.write(
        folder,
        "plan.csv",
        "Year,Premium,ELR %\n2026,\"1,000.0\",75\n2025,800,75\n2024,500,75\n2023,250,75\n");
    Job job = read(BF, "triangle.premium=" + premium, "estimate.loss_ratio=" + ratio);
    Checks.assertRelative(Triangles.figure(job, "reserve"), BY_BF, 1e-12);
    assertThat(job.warnings()).isEmpty();
  }

  @Test
  void withByEachLineHasItsOwnRows() {
    String job = Triangles.small(folder);
    String rows = Triangles.SMALL.substring(Triangles.SMALL.indexOf('\n') + 1);
    Jobs.write(
        folder,
        "t.csv",
        "origin,lag,paid,incurred,premium,lob\n"
            + rows.replace("\n", ",a\n")
            + rows.replace("\n", ",b\n"));
    Jobs.write(
        folder,
        "b.csv",
        "segment,ay,x\na,2023,0\na,2024,40\na,2025,160\na,2026,490\nb,2023,-\nb,2024,30\nb,2025,100\nb,2026,400\nc,2026,9\n");
    Job read =
        Triangles.read(
            folder,
            job,
            "triangle.by=lob",
            "estimate={method: booked, reserves: {file: b.csv, by: segment}}");
    assertThat(Jobs.parameter(read, "a", "reserve")).isCloseTo(690, within(1e-9));
    assertThat(Jobs.parameter(read, "b", "reserve")).isCloseTo(530, within(1e-9));
    assertThat(read.warnings())
        .singleElement()
        .asString()
        .contains("b.csv:10: the line 'c' has no triangle");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "value: paid, incurred: incurred, file: t.csv, development: lag",
        "file: long.csv, development: lag, value: amount, where: {kind: paid}, incurred: {where: {kind: incurred}}",
        "file: paid.csv, incurred: {file: incurred.csv}",
        "file: both.csv, columns: paid, incurred: incurred"
      })
  void anIncurredTriangleLeavesItsUltimateLessPaid(String triangle) {
    Jobs.write(
        folder,
        "long.csv",
        "origin,lag,kind,amount\n"
            + Triangles.SMALL
                .lines()
                .skip(1)
                .map(row -> row.replaceAll("(.*),(.*),(.*),.*", "$1,paid,$2\n$1,incurred,$3\n"))
                .collect(Collectors.joining()));
    Jobs.write(
        folder,
        "paid.csv",
        "origin,12,24,36,48\n2023,100,160,186,204.6\n2024,200,290,354\n2025,300,450\n2026,400\n");
    Jobs.write(
        folder,
        "incurred.csv",
        "origin,12,24,36,48\n2023,160,190,220,220\n2024,320,410,440\n2025,480,600\n2026,640\n");
    Jobs.write(
        folder,
        "both.csv",
        "origin,paid 1,paid 2,paid 3,paid 4,incurred 1,incurred 2,incurred 3,incurred 4\n2023,100,160,186,204.6,160,190,220,220\n2024,200,290,354,,320,410,440,\n2025,300,450,,,480,600,,\n2026,400,,,,640,,,\n");
    Job job = read("triangle={origin: origin, " + triangle + "}", "estimate.basis=incurred");
    assertPayments(
        job,
        15.4 + 86 + 210 * 90 / 144.0 + 480 * 200 / 392.0,
        210 * 54 / 144.0 + 480 * 120 / 392.0,
        480 * 72 / 392.0);
    assertThat(job.warnings()).isEmpty();
  }

  @Test
  void givenFactorsReplaceAllOrSome() {
    assertPayments(read("estimate.factors=[2, 1.5, 1]"), 225 + 400, 400, 0);
    assertPayments(read("estimate.factors={36: 1}"), 90 + 200, 120, 0);
  }

  @Test
  void aSelectionTooThinForVariancesTakesThoseOfAllTheRatios() {
    Job job = read("estimate.latest=1");
    Checks.assertRelative(Triangles.figure(job, "factor_2"), 354 / 290.0, 1e-12);
    Checks.assertRelative(
        Triangles.figure(job, "mack_std_error"), Triangles.figure(read(), "mack_std_error"), 0.05);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mack", "dynamic"})
  void anErrorOnTheTailAddsInQuadratureAndEmergesInItsYears(String model) {
    String[] settings = {
      "uncertainty=" + model, "estimate={}", "triangle.tail=1.1", "/solvency={}", ""
    };
    double without = Triangles.figure(read(settings), "prediction_error");
    settings[4] = "triangle.tail_error=0.05";
    Job job = read(settings);
    double expected = Math.hypot(without, 0.05 * (1408.6 + 571.4));
    Checks.assertRelative(Triangles.figure(job, "prediction_error"), expected, 1e-9);
    Checks.assertRelative(Triangles.byOrigin(job, OriginReserve::error)[0], 0.05 * 204.6, 1e-9);
    Checks.assertRelative(
        Triangles.figure(job, Runoff.YEARLY_ERROR + 4),
        0.05 * 1980 * 792 / MathArrays.safeNorm(new double[] {1980, 1775.4, 1386, 792}),
        1e-9);
    Checks.assertSimulated(undiscountedDeviation(settings), expected);
  }

  private Estimate undiscountedDeviation(String... settings) {
    String[] all =
        Stream.concat(Stream.of(settings), Stream.of("/discount.rate=0")).toArray(String[]::new);
    return Jobs.value(read(all)).measure("line", "sd").orElseThrow();
  }

  @Test
  void inflationByYearRunsOnAtItsLastRate() {
    assertPayments(read("inflation=[21%, 0%]"), 325.4 * 1.1, 174 * 1.21, 72 * 1.21);
  }

  @Test
  void aStaleTriangleIsRolledForward() {
    Job job = read("/valuation_date=2027-03-31");
    assertPayments(job, 325.4 * 0.75, 174 * 0.25, 174 * 0.75, 72 * 0.25, 72 * 0.75);
    Payments payments = Triangles.reserve(job).payments();
    assertThat(Indexed.array(3, payments::time)).containsExactly(0.375, 0.875, 1.375);
    assertThat(Triangles.byOrigin(job, OriginReserve::ultimate))
        .containsExactly(new double[] {204.6, 389.4, 594, 792}, within(1e-9));
    assertThat(job.warnings())
        .singleElement()
        .asString()
        .contains("ends on 2026-12-31", "rolled forward: the 81.35 expected");
    assertPayments(
        read("/valuation_date=2027-03-31", "triangle.roll_forward=false"), 325.4, 174, 72);
    Checks.assertRelative(
        Triangles.figure(read("/valuation_date=2027-02-14"), "reserve"), 571.4 - 325.4 / 8, 1e-12);
    assertPayments(read("/valuation_date=2027-01-01"), 325.4, 174, 72);
  }

  @Test
  void oneThatWouldLongHaveRunOffIsNot() {
    Job job = read("/valuation_date=2040-12-31");
    assertPayments(job, 325.4, 174, 72);
    assertThat(job.warnings()).singleElement().asString().contains("`roll_forward: true`");
    assertPayments(read("/valuation_date=2040-12-31", "triangle.roll_forward=true"), 0);
  }

  @Test
  void bookedReservesStandAtTheValuationDate() {
    Job job =
        read(
            "/valuation_date=2027-06-30",
            "estimate={method: booked, reserves: [10, 40, 160, 490]}");
    assertThat(Triangles.byOrigin(job, OriginReserve::reserve))
        .containsExactly(new double[] {10, 40, 160, 490}, within(1e-9));
  }

  /** At ages 9, 21, ... the newest origin has three quarters of its accidents. */
  @ParameterizedTest
  @CsvSource({"1000, whole_period", "750, to_date", "1000,"})
  void aPriorCountsOnlyTheAccidentsToDate(int premium, String basis) {
    Job job =
        read(
            BF,
            "estimate.loss_ratio=75%",
            "/valuation_date=2026-09-30",
            "triangle.first_age=9",
            "triangle.origin_basis=accident",
            "triangle.premium=[250, 500, 800, " + premium + "]",
            basis == null ? "" : "triangle.premium_basis=" + basis);
    Checks.assertRelative(Triangles.figure(job, "reserve"), BY_BF - 187.5, 1e-12);
    Checks.assertRelative(Triangles.figure(job, "unearned"), 187.5, 1e-12);
    assertThat(job.warnings())
        .hasSize(basis == null ? 1 : 0)
        .allMatch(warning -> warning.contains("that of the whole period"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{method: bornhuetter_ferguson} | premium | has no `loss_ratio`",
        "{method: cape_cod} | null | needs each origin's premium",
        "{method: cape_cod} | [250, 0, 800, 1000] | is not positive for 2024 of line",
        "{method: cape_cod} | [1, 2, 3] | has 3 figures, but the triangle has 4 origins, from 2023 to 2026",
        "{method: cape_cod} | Earned | there is no column 'Earned'",
        "{method: cape_cod} | {file: x.csv, column: short} | x.csv:3: column 'short' is blank",
        "{method: cape_cod} | {file: x.csv} | has no `column`",
        "{method: benktander, loss_ratio: 75} | premium | which means 7500%",
        "{method: benktander, loss_ratio: {file: x.csv, column: whole}} | premium | x.csv:2: the loss ratio '70' means 7000%",
        "{method: benktander, loss_ratio: {2023: 1, 2024: 1, 2026: 1}} | premium | lacks the loss ratio of line for 2025",
        "{method: benktander, loss_ratio: {2022: 1, 2023: 1}} | premium | has the origin '2022', but the triangle's run from 2023 to 2026",
        "{method: booked} | null | needs one of: reserves, ultimates",
        "{reserves: [1, 2, 3, 4]} | null | applies only with `method: booked`",
        "{method: booked, reserves: 500} | null | has 1 figure, but the triangle has 4 origins",
        "{method: booked, reserves: {2022: 5}} | null | has a booked amount of 5, but is not in the triangle",
        "{method: booked, reserves: {Prior: 5, 2023: 1}} | null | 'Prior' is not an origin like the triangle's",
        "{method: booked, reserves: {2023: 1, 2024: 1, 2025H1: 1, 2026: 1}} | null | lacks the booked amount of line for 2025",
        "{method: booked, reserves: {file: twice.csv}} | null | twice.csv:3: origin 2023 already has a booked amount, at line 2",
        "{method: booked, reserves: {2023 & prior: 5}} | null | is not an origin like the triangle's",
        "{basis: incurred} | null | the triangle has no `incurred`",
        "{method: dynamic, latest: 3} | null | does not apply to the dynamic model",
        "{factors: [1.5, 1.2]} | null | has 2 factors, but the triangle has 3 steps",
        "{exclude: [[2024, 1]]} | null | In months, they are: 12, 24, 36",
        "{exclude: [[2026, 12]]} | null | names no ratio",
        "{exclude: [[2023, 36]]} | null | the selection leaves no ratio from age 36 to 48 months",
        "{exclude: [2023, 12]} | null | is not a ratio"
      })
  void whatIsMissingOrDoesNotMatchIsRefused(String estimate, String premium, String message) {
    Jobs.write(folder, "x.csv", "origin,whole,short\n2023,70,1\n2024,71,\n2025,72,2\n2026,75,4\n");
    Jobs.write(folder, "twice.csv", "origin,x\n2023,1\n2023,2\n");
    assertThatThrownBy(
            () ->
                read(
                    "estimate=" + estimate,
                    premium.equals("null") ? "" : "triangle.premium=" + premium))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{method: booked, reserves: [0, 35000, 144000, 392000]} | where the paid chain ladder gives 571.4",
        "{method: booked, ultimates: [190, 400, 600, 800]} | below what has been paid for 2023",
        "{method: booked, reserves: [392, 144, 35, 0]} | Check their order",
        "{method: booked, reserves: {file: i.csv}} | 'IBNR' sounds like a part of a reserve",
        "{factors: [1.1, 1.2, 1.1]} | 1.1 for 1.5 from age 12 to 24 months"
      })
  void anUnlikelyEstimateDrawsAWarning(String estimate, String warning) {
    Jobs.write(folder, "i.csv", "AY,IBNR\n2023,0\n2024,20\n2025,100\n2026,300\n");
    assertThat(read("estimate=" + estimate).warnings())
        .singleElement()
        .asString()
        .contains(warning);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2026,,,,392", "Prior,1,2,3,9"})
  void aBookedColumnLosesNoRow(String row) {
    Jobs.write(
        folder,
        "w.csv",
        "origin,12,24,36,Reserve\n2023,100,160,186,5\n2024,200,290,,60\n2025,300,,,240\n" + row);
    assertThatThrownBy(
            () ->
                read(
                    "triangle={file: w.csv}",
                    "volatility=0.1",
                    "estimate={method: booked, reserves: Reserve}"))
        .hasMessageContaining("w.csv:5: this row has a booked amount");
  }

  @Test
  void anOriginWithNothingPaidHasRiskUnderAPriorAndAWarningWithout() {
    String job = Triangles.small(folder);
    // With the same amount, and so the same chain ladder, as the prior expects by now.
    Function<Object, Job> paying =
        amount -> {
          Jobs.write(folder, "t.csv", Triangles.SMALL.replace("2026,1,400", "2026,1," + amount));
          return Triangles.read(
              folder, job, BF, "triangle.premium=premium", "estimate.loss_ratio=75%");
        };
    Checks.assertRelative(
        Triangles.figure(paying.apply(750 / 1.98), "prediction_error"),
        Triangles.figure(paying.apply(0), "prediction_error"),
        1e-9);
    assertThat(Triangles.read(folder, job).warnings())
        .singleElement()
        .asString()
        .contains("origin 2026 has no amount yet");
  }

  @Test
  void runningTotalsThatAreAddedUpAsIncrementsDrawAWarning() {
    Jobs.write(
        folder,
        "m.csv",
        "origin,lag,paid,incurred\n2024,1,100,180\n2024,2,50,190\n2024,3,10,190\n2025,1,100,400\n2025,2,60,390\n2026,1,90,170\n");
    String triangle =
        "triangle={file: m.csv, origin: origin, development: lag, value: paid, cumulative: false, incurred: %s}";
    assertThat(read(triangle.formatted("incurred"), "volatility=0.1").warnings())
        .singleElement()
        .asString()
        .contains("cumulative: true");
    Job right = read(triangle.formatted("{value: incurred, cumulative: true}"), "volatility=0.1");
    assertThat(Triangles.byOrigin(right, OriginReserve::incurred)).containsExactly(190, 390, 170);
    assertThat(right.warnings()).isEmpty();
  }

  @Test
  void theReportHasTheOriginsTheFactorsAndOneLineOnMack() {
    Function<String, String> section =
        model -> {
          Job job = read("uncertainty=" + model, "estimate={}");
          return Jsoup.parse(Report.of(Jobs.run("id", job, Jobs.value(job))))
              .select("#reserves")
              .text();
        };
    assertThat(section.apply("mack"))
        .containsOnlyOnce("back-tests too narrow")
        .contains(
            "2025 450.00 144.00 594.00",
            "2023 100.0 160.0 186.0 204.6",
            "To ultimate 1.9800 1.3200 1.1000 1.0000");
    assertThat(section.apply("dynamic")).doesNotContain("too narrow").contains("6 to 12% high");
  }
}
