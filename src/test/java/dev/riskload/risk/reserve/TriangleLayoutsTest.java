package dev.riskload.risk.reserve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.input.InputException;
import dev.riskload.model.Payments;
import dev.riskload.model.Risk;
import dev.riskload.model.Runoff;
import dev.riskload.pricing.FlatCurve;
import dev.riskload.run.Job;
import dev.riskload.study.runoff.RunoffYear;
import dev.riskload.testing.Checks;
import dev.riskload.testing.Jobs;
import dev.riskload.valuation.Results;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One small triangle in further layouts. Its factors are 1.5 and 1.1, so its reserve is 290. */
class TriangleLayoutsTest {
  private static final Path QUARTERLY =
      Path.of("src/test/resources/misread/triangles/label-Q1-2023/job.yaml");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Accident year,Development months,, / ,12,24,36 / 2024,100,150,165 / 2025,200,300, / 2026,400,, | origin: Accident year
      ,12,24,36 / 2024,100,150,165 / 2025,200,300 / 2026,400                                 |
      AY,Premium,12,24,36,Ultimate / 2024,9,100,150,165,165 / 2025,8,200,300,,330 / 2026,7,400,,,660 |
      AY,Paid_1,Paid_2,Paid_3,Inc_1,Inc_2,Inc_3 / 2024,100,150,165,1,2,3 / 2025,200,300,,4,5 / 2026,400,,,6 | columns: paid
      AY,0-12,12-24,24-36 / 2024,100,50,15 / 2025,200,100 / 2026,400                         | cumulative: false
      Incremental paid / AY,1st,2nd,3rd / 2024,100,50,15 / 2025,200,100 / 2026,400           |
      AY,0,12,24,36 / 2024,0,100,150,165 / 2025,0,200,300 / 2026,0,400                       |
      AY,1.2E+01,24,36 / -,-,-,- / 2.024E+03,100,150,165 / 2 025,200,300 / 2026,400              |
      V1,V2,V3,V4 / 2024,100,150,165 / 2025,200,300 / 2026,400                               | origin: V1
      AY,12,24,>24 / 2024,100,150,165 / 2025,200,300 / 2026,400                              |
      AY,N,N+1,N+2 / 2024,100,150,165 / 2025,200,300 / 2026,400                              |
      AY,2,3,4 / 2024,100,150,165 / 2025,200,300 / 2026,400                                  | first_age: 12
      origin,0,1,2 / N-2,100,150,165 / N-1,200,300 / N,400                                   |
      origin,0,1,2 / N,400 / N-1,200,300 / N-2,100,150,165                                   |
      AY,11,23,35 / 2024,100,150,165 / 2025,200,300 / 2026,400                               |
      AY,1,2,3 / 24,100,150,165 / 25,200,300 / 26,400                                        |
      AY,2025-01-01,2026-01-01,2027-01-01 / 2024,100,150,165 / 2025,,200,300 / 2026,,,400    |
      Year,2024,2025,2026 / At end of year,100,200,400 / One year later,150,300 / Two years later,165 |
      AY,1,2,3 / Incurred / 2024,5,6,7 / Paid / 2024,100,150,165 / 2025,200,300 / 2026,400    | block: paid
      origin,1,2,3 / 01/01/2024 - 31/12/2024,100,150,165 / 01/01/2025 - 31/12/2025,200,300 / 01/01/2026 - 31/12/2026,400 |
      AY,1_x,2_x,3_x,1_y,2_y,3_y / 2024,1,2,3,100,150,165 / 2025,4,5,,200,300 / 2026,6,,,400   | columns: y
      AY,1,2,3 / 2023,5,6,7 / 2024,100,150,165 / 2025,200,300 / 2026,400                     | first_origin: 2024
      AY,co,1,2,3 / 2024,a,60,90,99 / 2024,b,40,60,66 / 2025,a,200,300 / 2026,b,400          | sum_over: co
      AY,co,1,2,3 / 2024,a,60,90,99 / 2024,b,40,60,66 / 2024,All,100,150,165 / 2025,a,200,300 / 2025,All,200,300 / 2026,b,400 / 2026,All,400 | sum_over: co
      origin,1,2,3,4,5,6 / 2024H1,1,60,70,90,95,99 / 2024H2,40,50,60,61,66 / 2025H1,1,150,160,200 / 2025H2,50,60,100 / 2026H1,1,300 / 2026H2,100 | period: year
      """)
  void itIsReadWithNoWarning(String table, String keys) {
    Job job = read(table, keys);

    assertThat(Jobs.parameter(job, "line", "reserve")).isCloseTo(290, within(1e-9));
    assertThat(Jobs.bestEstimate(job))
        .isCloseTo(230 * Math.exp(-0.02) + 60 * Math.exp(-0.06), within(1e-9));
    assertThat(job.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    origin,1,2,3 / 202504,9,9,9 / 202601,0,0,0 / 202602,91,141,156 / 202603,200,300 / 202604,400 |
    origin,1,2,3 / Apr-Jun 2026,100,150,165 / Jul-Sep 2026,200,300 / Oct-Dec 2026,400            |
    AY,qtr,1,2,3 / 2026,2,100,150,165 / 2026,3,200,300 / 2026,4,400                              | origin_part: qtr
    origin,1,2,3 / 04/01/2026,100,150,165 / 07/01/2026,200,300 / 10/01/2026,400                  |
    """)
  void itMayBeQuarterly(String table, String keys) {
    assertThat(Jobs.bestEstimate(read(table, keys)))
        .isCloseTo(230 * Math.exp(-0.005) + 60 * Math.exp(-0.015), within(1e-9));
  }

  @Test
  void anIncrementWithNoRowIsZero() {
    Job job =
        read(
            "AY,lag,paid / 2024,1,100 / 2024,3,10 / 2025,1,200 / 2025,2,150 / 2026,1,400",
            "cumulative: false");

    assertThat(Jobs.parameter(job, "line", "reserve")).isCloseTo(35 + 260, within(1e-9));
    assertThat(job.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      AY,co,1,2,3 / 2024,a,60,90,99 / 2024,b,40,60,66 / 2025,a,200,300 / 2026,b,400 |                   | across 'co' ('a', 'b')
      AY,1,2,3 / 2023 & prior,900,950,960 / 2024,100,150,165 / 2025,200,300 / 2026,400 |               | mixes periods of different ages
      AY,2,3,4 / 2024,100,150,165 / 2025,200,300 / 2026,400                         |                   | `first_age: 12`
      Paid + OS / AY,1,2,3 / 2024,100,150,165 / 2025,200,300 / 2026,400             |                   | incurred and not paid
      Reported losses / AY,1,2,3 / 2024,100,150,165 / 2025,200,300 / 2026,400       |                   | incurred and not paid
      AY,1,2,3,Later / 2024,100,150,165,1 / 2025,200,300,,2 / 2026,400              |                   | the column 'Later' has numbers
      AY,1,2,3 / 2024,100,98,97 / 2025,200,199 / 2026,400                           |                   | the reserve is negative
      AY,1,2,3,4 / 2023,5,6,7,8 / 2024,10,15,16 / 2025,20,30 / 2026,40              | cumulative: false | as with running totals
      AY,1,2,3,4 / 2023,5,6,7,8 / 2024,10,15,16 / 2025,20,30 / 2026,40000           |                   | origin 2026 has 40000
      AY,1,2,3,4 / 2023,5,6,7,7 / 2024,10,15,15 / 2025,20,20 / 2026,0               |                   | the diagonal of 2026-12-31 has no payments
      AY,3,6,9,12,15,18,21,24 / 2026,1,2,3,4,5,6 / 2027,1,2                         |                   | `year_end: 06-30`
      """)
  void whatMayMisleadIsNamed(String table, String keys, String warning) {
    assertThat(read(table, keys).warnings()).anyMatch(each -> each.contains(warning));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Paid / AY,1,2 / 2025,1,2 / 2026,3 / Incurred / AY,1,2 / 2025,4,5 / 2026,6     |                   | A2:C4 for 'Paid', A6:C8 for 'Incurred'
      AY,1,2 / 2025,1,2 / 2026,3 / Incurred / 2025,4,5 / 2026,6                     |                   | `block`: 'Incurred'; or the first with `range: A1:C3`
      AY,Paid 1,Paid 2,Paid 3,Inc 1,Inc 2,Inc 3 / 2024,1,2,3,4,5,6                  |                   | `columns` and one of: inc, paid
      AY,1_x,2_x,1_y,2_y / 2025,1,2,3,4                                              |                   | `columns` and one of: x, y
      AY,quarter,lag,paid / 2026,3,1,1 / 2026,3,2,2 / 2026,4,1,1                     |                   | `origin_part: quarter`
      origin,1,2 / Spring 2026,1,2 / Autumn 2026,1                                   |                   | words that are not understood
      As at 30 June 2026 / AY,1,2,3 / 2024,100,150,165 / 2025,200,300 / 2026,400     |                   | `as_at: 2026-06-30`
      AY,12-24,24-36 / 2024,1.5,1.1 / 2025,1.5                                      |                   | those of development factors
      AY,about 1,2,3 / 2024,100,150,165 / 2025,200,300 / 2026,400                   |                   | 'about 1' seems to be a development
      AY,First,1,2 / 2024,100,150,165 / 2025,200,300 / 2026,400                     |                   | 'First' seems to be a development
      AY,as_of,lag,paid / 2025,2025-12-31,1,5 / 2025,2026-12-31,1,6 / 2025,2026-12-31,2,7 |             | tells versions
      AY,2024,2025,2026 / 2022,3,2,1 / 2023,5,3,1 / 2024,9,5,3 / 2025,,9,5 / 2026,,,9 | cumulative: false | `first_origin: 2024-01`
      origin,1,2,3 / 2026Q3,1,2 / 2026Q4,1 / 2026,2,2                               |                   | of another kind than that at line 2
      origin,1,2,3 / FY26 Q1,1,2 / FY26 Q2,1                                        |                   | `year_end: 06-30`
      """)
  void whatCannotBeReadInOneWayIsRefused(String table, String keys, String message) {
    assertThatThrownBy(() -> read(table, keys))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void eachLineMayHaveItsOwnCalendarAndItsOwnFaults() {
    String table =
        "lob,origin,lag,paid / a,2025,1,10 / a,2025,2,20 / a,2026,1,5 / b,2026Q3,1,10 / b,2026Q3,2,30 / b,2026Q4,1,5 / c,20x6,1,1";
    Job job = read(table, "by: lob, skip_refused: true");

    assertThat(job.basis().book().risks())
        .extracting(Risk::name, Risk::duration)
        .containsExactly(tuple("a", 0.5), tuple("b", 0.125));
    assertThat(job.warnings())
        .singleElement()
        .asString()
        .contains("c is left out", "t.csv:8: the origin '20x6'");
  }

  @Test
  void asAtCannotHidePayments() {
    assertThatThrownBy(
            () ->
                read(
                    "AY,1,2,3 / 2024,100,150,165 / 2025,200,300 / 2026,400",
                    "as_at: valuation_date",
                    "valuation_date=2025-09-30"))
        .hasMessageContaining("the file has payments up to 2026-12-31");
  }

  @Test
  void numberedOriginsAreNeverBlamedOnADate() {
    assertThatThrownBy(() -> read("origin,1,2,3 / 1,100,,165 / 2,200,300 / 3,400", ""))
        .hasMessageContaining("origin 1 has no amount at age 24 months")
        .hasMessageNotContaining("-12-31");
  }

  @Test
  void aDateMovedBackLeavesOutTheDiagonalThatIsNotYetKnown() {
    Job job =
        read(
            "AY,1,2,3 / 2024,100,150,165 / 2025,200,300 / 2026,400",
            "",
            "valuation_date=2026-06-30");

    // Half of the 100 that 2025's diagonal expects in 2026 is taken as paid.
    assertThat(Jobs.parameter(job, "line", "reserve")).isCloseTo(50, within(1e-9));
    assertThat(Jobs.parameter(job, "line", "rows")).isEqualTo(3);
    assertThat(job.warnings())
        .singleElement()
        .asString()
        .contains("Its 3 cells after the valuation date are left out");
  }

  /** The load is from an independent simulation, printed to two decimals. */
  @Test
  void quarterlyPaymentsAreSimulatedInTheirQuartersAndSummedByYear() {
    Results results = Jobs.value(Jobs.load(QUARTERLY));

    Checks.assertSimulated(results.transform("line").riskLoad(), 17.56, 0.02);
    List<RunoffYear> years = results.rows(RunoffYear.TABLE, year -> year.unit().equals("line"));
    assertThat(years).extracting(RunoffYear::year).containsExactly(1, 2, 3);
    Checks.assertPrinted(years.stream().mapToDouble(RunoffYear::payment).sum(), "1428.19");
  }

  @Test
  void theYearlyErrorsOfAPartYearStillMakeUpMacks() {
    Job job = Jobs.load(QUARTERLY.resolveSibling("../stub-diagonal-dates/job.yaml"), "solvency={}");
    double squares =
        job.parameters().stream()
            .filter(p -> p.name().startsWith(Runoff.YEARLY_ERROR))
            .mapToDouble(p -> p.value() * p.value())
            .sum();

    Checks.assertRelative(Math.sqrt(squares), Jobs.parameter(job, "line", "mack_std_error"), 1e-12);
  }

  @Test
  void aQuarterOnTheNextQuartersPaymentIsGone() {
    Payments payments = Payments.byPeriod(new double[] {60, 30, 10}, new double[] {3, 6, 12});
    Payments left = payments.after(0.25, new FlatCurve(0));

    assertThat(payments.paidBy(0.25)).isEqualTo(60);
    assertThat(List.of(left.at(0.125), left.at(0.5), left.total()))
        .containsExactly(30.0, 10.0, 40.0);
  }

  private Job read(String table, String keys, String... assignments) {
    Jobs.write(folder, "t.csv", table.replace(" / ", "\n"));
    return Jobs.read(
        folder,
        """
        valuation_date: 2026-12-31
        discount: {rate: 4%%}
        pricing: {lambda: 0}
        risks: {line: {model: reserve, volatility: 0.1, triangle: {file: t.csv, %s}}}
        """
            .formatted(Objects.toString(keys, "")),
        assignments);
  }
}
