package dev.riskload.input;

import static dev.riskload.testing.Checks.assertPrinted;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskload.job.JobSource;
import dev.riskload.model.Risk;
import dev.riskload.run.Job;
import dev.riskload.run.JobLoader;
import dev.riskload.testing.Command;
import dev.riskload.testing.Jobs;
import dev.riskload.testing.Reconciled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Files that were once misread or refused. Their values were computed independently, with each
 * payment in the middle of its own period.
 */
class MisreadFilesTest {
  private static final Path CASES = Path.of("src/test/resources/misread");
  private static final List<String> FIGURES = List.of("reserve", "mack_std_error", "paid_to_date");

  /** Reserve, Mack's error, paid to date, value at 4% and duration. */
  private static final Map<String, String> TRIANGLES =
      Map.of(
          "A", "1587.78 119.54 6205 1497.51 1.491",
          "H", "2514.46 113.73 8402 2410.54 1.071",
          "Q", "1428.19 103.01 13483 1409.51 0.331",
          "M", "20468.67 802.11 144722 20291.21 0.219",
          "dash", "1485.69 156.63 6144 1403.25 1.455",
          "humped", "2178.55 146.74 2770 2027.02 1.835",
          "incurred", "456.21 23.02 7690 430.36 1.486",
          "listing", "86696.74 23195.94 253512 83173.82 1.049",
          "unexpired", "2066.88 18.49 6301 1974.59 1.158");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      and-prior                | A
      calendar-columns-dash    | A
      dash-as-zero             | dash
      fiscal-FY                | A
      fiscal-label             | A
      fiscal-start-lags        | A
      fiscal-year-start-date   | A
      half-year-H1             | H
      half-year-lags           | H
      half-year-months         | H
      headings-DY              | A
      headings-word-first      | A
      ifrs-transposed          | A
      label-Q1-2023            | Q
      last-business-day        | A
      last-heading-plus        | A
      legacy-xls               | A
      monthly-index            | M
      monthly-jan-24           | M
      monthly-lags             | M
      monthly-lags-unit-months | M
      months-from-zero         | A
      payment-listing          | listing
      quarter-months-from-zero | Q
      serial-dates-csv         | A
      """)
  void aTriangleIsReadWithNoWarning(String name, String triangle) {
    Job job = triangle(name);

    assertIs(triangle, job);
    assertThat(job.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      factors-below       | `range: A1:H8`
      fill-NA-init        | the triangle ends on 2024-12-31
      fill-zero-incr-late | The zeros after it are taken as filler
      fill-zero-init      | The zeros after it are taken as filler
      prior-row           | paid.csv:2: the origin 'Prior'
      r31-V-headings      | taken as years
      r31-index-NA        | taken as years
      """)
  void whatWasAssumedOfATriangleIsSaid(String name, String warning) {
    Job job = triangle(name);

    assertIs("A", job);
    assertThat(job.warnings()).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      fiscal-year-number    | `year_end: 06-30`                | year_end=06-30         | A
      increments-humped-init| `cumulative: false`              | cumulative=false       | humped
      init-exposure         | 'exposure' does not change       | value=loss             | A
      measure-column-init   | 'measure' ('Paid', 'Incurred')   | where={measure: Paid}  | A
      side-by-side          | `range`: A1:H8, J1:Q8            | range=A1:H8            | A
      side-by-side          | is repeated                      | range=A:H              | A
      """)
  void aRefusalNamesTheKeyThatSettlesIt(String name, String message, String key, String triangle) {
    assertThatThrownBy(() -> triangle(name))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
    assertIs(triangle, triangle(name, key));
  }

  @Test
  void aKeySettlesWhatWasAssumed() {
    assertThat(triangle("quarter-index").warnings())
        .singleElement()
        .asString()
        .contains("`period`");
    assertIs("Q", triangle("quarter-index", "period=quarter"));
    assertThat(triangle("quarter-index", "period=quarter").warnings()).isEmpty();
    assertThat(triangle("factors-below", "range=A1:H8").warnings()).isEmpty();
  }

  @Test
  void anIncurredTriangleIsNotPassedOffAsPaid() {
    assertIs("incurred", triangle("incurred-init"));
    assertThat(triangle("incurred-init").warnings())
        .anyMatch(warning -> warning.contains("incurred and not paid"));
  }

  @Test
  void accidentsThatHaveNotHappenedAreLeftOut() {
    Job job = triangle("ages-3-15-unexpired");

    assertPrinted(Jobs.parameter(job, "line", "reserve"), "1166.65");
    assertPrinted(Jobs.parameter(job, "line", "unearned"), "900.23");
    assertThat(job.warnings()).singleElement().asString().contains("`origin_basis: accident`");
    assertIs("unexpired", triangle("ages-3-15-unexpired", "origin_basis=underwriting"));
  }

  @Test
  void aPartYearDiagonalIsUsed() {
    assertThatThrownBy(() -> triangle("stub-diagonal-years"))
        .hasMessageContaining("`as_at: 2025-09-30` if that is a part-year diagonal");
    for (Job job :
        List.of(
            triangle("stub-diagonal-dates", "origin_basis=underwriting"),
            triangle("stub-diagonal-years", "origin_basis=underwriting", "as_at=valuation_date"))) {
      assertPrinted(Jobs.parameter(job, "line", "paid_to_date"), "6205");
      assertPrinted(Jobs.parameter(job, "line", "reserve"), "2162.89");
      assertThat(job.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      triangles/single-diagonal      | no factor can be estimated
      triangles/payment-listing-init | `model: reserve`
      tables/init-wrong-model        | `model: year_table`
      tables/ktools-types-summed     | `where: {type: 2}`
      tables/period-weight-rounded   | w800k.csv:2: the PeriodWeight of 0.000001 is too rounded
      """)
  void whatCannotBeValuedAsItStandsIsRefused(String name, String message) {
    assertThatThrownBy(() -> Jobs.load(CASES.resolve(name).resolve("job.yaml")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      curve-percent-header         |                                                        | best_estimate       | 96.798      |
      curve-percent-header         | discount={file: pardec.csv, kind: par, units: decimal} | best_estimate       | 68.643      |
      eiopa-workbook               |                                                        | best_estimate       | 103.185     |
      job-no-break-space           |                                                        | best_estimate       | 100.000     |
      two-digit-years              |                                                        | best_estimate       | 68.643      |
      ktools-types-summed          | risks.r.where.type=1                                   | average_annual_loss | 100.000     |
      ktools-types-summed          | risks.r={model: year_table, file: plt.csv, years: 10, where: {type: 2}} | average_annual_loss | 102.000 |
      period-weight-rounded        | risks.r.years=800000                                   | average_annual_loss | 10.000      |
      units-row-message            |                                                        | average_annual_loss | 70.000      |
      zero-loss-table              |                                                        | average_annual_loss | 0.000       | no losses
      zero-loss-table              | risks.r={model: year_table, file: hdr.csv, years: 10}  | average_annual_loss | 0.000       | no losses
      zero-loss-table              | risks.r={model: event_table, file: elthdr.csv}         | average_annual_loss | 0.000       | no losses
      listing-after-valuation-date |                                                        | best_estimate       | 200.000     |
      listing-subtotals            |                                                        | best_estimate       | 1200.000    |
      listing-subtotals            | risks.r.claims.file=sumonly.csv                        | best_estimate       | 1200.000    | sumonly.csv:6: this row has no label
      listing-years-after-where    |                                                        | best_estimate       | 12000.000   |
      where-near-miss              |                                                        | best_estimate       | 1500.000    | differ only in case
      where-near-miss              | risks.r.claims.match_case=true                         | best_estimate       | 300.000     |
      prices-holiday-blank         |                                                        | return_sd           | 0.009384843 | fred.csv:9: there is no price
      prices-holiday-blank         | risks.r.history={file: null.csv, column: Close}        | return_sd           | 0.009384843 | null.csv:9: there is no price
      prices-jump                  |                                                        | spot                | 436.97      | split.csv:602: the price jumps
      prices-stale                 |                                                        | spot                | 436.97      | 1,096 days before
      yfinance-header              |                                                        | return_sd           | 0.009224968 |
      yfinance-header              | risks.r={model: stock, drift: 0, history: {file: yf2.csv, column: Close BBB}} | return_sd | 0.024640316 |
      quotes-zero                  |                                                        | one_factor_lambda   | 0.47041     | bonds.csv:7: 2 quotes
      """)
  void aTableGivesItsValue(
      String name, String assignment, String figure, String value, String warning) {
    Job job =
        Jobs.load(
            CASES.resolve("tables/" + name + "/job.yaml"),
            Stream.ofNullable(assignment).toArray(String[]::new));

    assertPrinted(
        figure.equals("best_estimate")
            ? Jobs.bestEstimate(job)
            : Jobs.parameter(job, name.startsWith("quotes") ? "quotes" : "r", figure),
        value);
    assertThat(job.warnings())
        .hasSize(warning == null ? 0 : 1)
        .allMatch(each -> each.contains(warning));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      curve-percent-header | discount={file: pardec.csv, kind: par} | `units: decimal`
      prices-jump          | risks.r.history.file=gbx.csv           | gbx.csv:1304: the price jumps
      yfinance-header      | risks.r.history.file=yf2.csv           | 'Close AAA', 'Close BBB'
      """)
  void aRefusalBlamesTheFileAndNotAKeyThatTheJobLacks(
      String name, String assignment, String message) {
    assertThatThrownBy(() -> Jobs.load(CASES.resolve("tables/" + name + "/job.yaml"), assignment))
        .hasMessageContaining(message)
        .hasMessageNotContaining("risks.r.drift");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      dash-as-zero           | 2025-12-31 | dash
      fill-zero-incr-late    | 2024-12-31 | A
      fill-zero-init         | 2024-12-31 | A
      fiscal-label           | 2025-06-30 | A
      headings-word-first    | 2025-12-31 | A
      ifrs-transposed        | 2025-12-31 | A
      increments-humped-init | 2025-12-31 | humped
      init-calendar-year     | 2025-12-31 | A
      init-exposure          | 2025-12-31 | A
      last-business-day      | 2023-12-29 | A
      measure-column-init    | 2025-12-31 | A
      monthly-jan-24         | 2025-12-31 | M
      payment-listing-init   | 2025-12-31 | listing
      serial-dates-csv       | 2025-12-31 | A
      """)
  void initDatesItsJobByTheDataAndReadsThemRightly(String name, String date, String triangle) {
    Path file = folder.resolve("job.yaml");
    Command.riskload("init", CASES.resolve("triangles/" + name + "/paid.csv"), "--job", file)
        .assertDone();
    Job job = Jobs.load(file, "discount.rate=4%");

    assertThat(job.valuationDate()).isEqualTo(date);
    assertIs(triangle, job);
    assertThat(job.warnings()).isEmpty();
  }

  /** A repeat, and each stress, starts from the job with its defaults written in. */
  @Test
  void theResolvedJobReadsEachFileAsTheJobDid() throws IOException {
    int compared = 0;
    try (Stream<Path> files = Files.walk(CASES)) {
      for (Path file : files.filter(each -> each.endsWith("job.yaml")).toList()) {
        Job job;
        try {
          job = Jobs.load(file);
        } catch (InputException refused) {
          continue;
        }
        Job repeat =
            JobLoader.STANDARD.load(
                new JobSource(Location.of(file.toString()), Optional.of(job.resolved()), List.of())
                    .lookingBack());
        assertThat(repeat.parameters()).as(file.toString()).isEqualTo(job.parameters());
        assertThat(Reconciled.accounts(repeat))
            .as(file.toString())
            .isEqualTo(Reconciled.accounts(job));
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(45);
  }

  private static Job triangle(String name, String... keys) {
    String section = "risks." + (name.contains("init") ? "losses" : "line") + ".triangle.";
    // The right values are at each triangle's own date, and some of these jobs are dated later.
    Stream<String> assignments =
        Stream.concat(
            Stream.of("discount.rate=4%", section + "roll_forward=false"),
            Stream.of(keys).map(key -> section + key));
    return Jobs.load(
        CASES.resolve("triangles/" + name + "/job.yaml"), assignments.toArray(String[]::new));
  }

  private static void assertIs(String triangle, Job job) {
    String[] expected = TRIANGLES.get(triangle).split(" ", -1);
    Risk risk = job.basis().book().risks().get(0);
    for (int i = 0; i < FIGURES.size(); i++) {
      assertPrinted(Jobs.parameter(job, risk.name(), FIGURES.get(i)), expected[i]);
    }
    assertPrinted(Jobs.bestEstimate(job), expected[3]);
    assertPrinted(risk.duration(), expected[4]);
  }
}
