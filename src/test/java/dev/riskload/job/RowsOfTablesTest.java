package dev.riskload.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.input.InputException;
import dev.riskload.run.Job;
import dev.riskload.testing.Checks;
import dev.riskload.testing.Jobs;
import dev.riskload.testing.Shared;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever a table holds besides its figures is used, named or refused. A slash ends a line. */
class RowsOfTablesTest {
  private static final String CLAIMS =
      "{model: compound, claims: {file: t.csv, column: amount, %s}}";
  private static final String SAMPLE = "{model: sample, file: t.csv, column: amount, %s}";
  private static final Map<String, String> RISKS =
      Map.of(
          "claims",
          CLAIMS,
          "sample",
          SAMPLE,
          "years",
          "{model: year_table, file: t.csv, %s}",
          "events",
          "{model: event_table, file: t.csv, %s}",
          "curve",
          "{model: exceedance_curve, file: t.csv, %s}");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      claims | years: 1 | id,type,amount / 1,Total,10 / 2,Partial,25 / 3,Total loss,40 / 4,Partial,7 | 82
      claims | years: 1 | line,amount / Total,70 / fire,30 / motor,40                                | 70
      claims | years: 1 | year,line,amount / 1,a,1 / 1,b,2 / 1,All,3 / 2,a,4 / 2,b,5 / 2,All,9        | 12
      claims | years: 1, where: {line: Total} | line,amount / a,1 / b,2 / Total,3                    | 3
      claims | years: 1, keep_totals: true | insured,amount / Total,5 / Shell,2                       | 7
      claims | years: 1, where: {basis: net} | id,basis,amount / 1,Gross,10 / 1,Net,6 / 2,Gross,5 / 2,Net,4 | 10
      claims | years: 2, weight: count | amount,count / 10,3 / 20,1                                   | 25
      claims | years: 2, date: day | day,amount / 2024-05-01,10 / 2025-05-01,20 / 2026-05-01,900      | 15
      claims | date: day | day,amount / 45413,10 / 45778,20 / 46143,900                               | 15
      claims | date: day, day_numbers_from: 1960 | day,amount / 23500,10 / 23900,20 / 24200,900        | 15
      claims | date: day | day,amount / 24-May-72,10 / 24-May-73,20                                   | 15
      claims | date: day, first_year: 1900 | day,amount / 24/05/47,10 / 24/05/48,20                   | 15
      claims | date: day | day,amount / 2024Q1,10 / 2025Q4,20 / 2026Q1,900                            | 15
      claims | years: 1 | id,amount / ,USD 000 / 1,10 / 2,20 / Source: the ledger                     | 30
      claims | years: 1, range: "4:6" | id,amount / 1,5 / 2,6 / id,amount / 1,10 / 2,20               | 30
      claims | years: 1 | claim,amount / C1,10 / C2,20 / Average,15 / Count,2                            | 30
      claims | years: 1 | portfolio,amount / Total,10 / Total,20                                       | 30
      claims | years: 1 | claim,cover,amount / 1,All risks,30 / 2,Fire,10 / 3,Fire,20                   | 60
      claims | years: 1 | claim,vehicle weight,amount / 1,900,10 / 2,1200,20                           | 30
      claims | years: 1, fill_down: line, where: {line: a} | line,claim,amount / a,1,10 / ,2,20 / b,3,5 | 30
      sample | sum_over: line | sim,line,amount / 1,a,10 / 1,b,20 / 2,a,1 / 2,b,9                       | 20
      sample | probability: p (%) | amount,p (%) / 10,75 / 50,25                                      | 20
      sample | weight: none | amount,weight / 10,3 / 50,1                                             | 30
      sample |          | amount,weight / 10,1 / 50,1                                                 | 30
      sample |          | date,amount / 2027-01-31,10 / 2028-01-31,50                                 | 30
      sample | date: none | year,amount / 2025,10 / 2026,50                                           | 30
      sample |          | amount / 1 / 1 / 2 / 4 / 8 / 16 / 33 / 7                                    | 9
      events |          | Event ID,Rate (%),Mean Loss (USD) / 1,2,1000 / 2,1,5000                     | 70
      events | sd: none, sum_over: account | event,account,rate,mean / 1,a,0.1,10 / 1,b,0.1,30 / 2,a,0.5,2 | 5
      years  | years: 2, sum_over: SummaryId | Period,EventId,SummaryId,Loss / 1,1,1,10 / 1,1,2,30    | 20
      years  | years: 2 | period_no,event_id,sidx,loss / 1,1,-1,9 / 1,1,1,10 / 1,1,2,30               | 10
      years  | years: 2, where: {sidx: -1} | period_no,event_id,sidx,loss / 1,1,-1,9 / 1,1,1,10       | 4.5
      years  |          | Year,Event,Weight,Loss / 1,1,0.25,10 / 4,2,0.25,30                          | 10
      """)
  void aTableIsReadWithNoWarning(String model, String keys, String table, double mean) {
    Job job = read(model, keys, table);

    assertThat(mean(job)).isCloseTo(mean, within(1e-9));
    assertThat(job.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      claims | years: 2 | loss_date,amount / 2024-05-01,10 / 2025-05-01,20 / 2026-05-01,900 | 15  | 'loss_date' is after the valuation date in 1 row
      claims | years: 1, where: {line: fire} | line,amount / fire,10 / Fire.,20 / flood,5       | 30  | 'Fire.', 'fire'
      claims | years: 1 | id,currency,amount / 1,EUR,10 / 2,USD,20                          | 30  | 'currency' ('EUR', 'USD')
      claims | years: 1 | id,status,amount / 1,Paid,10 / 2,Reported,20 / 3,Paid,5           | 35  | 'status' ('Paid', 'Reported')
      claims | years: 1, where: {line: a} | line,amount / a,10 / ,20 / b,5                  | 10  | 'line' is blank in 1 row
      claims | years: 1 | amount / 10 / 20 / 40 / 50 / 70 / 190                             | 190 | t.csv:7: this row has no label
      claims | years: 1 | amount / 10 / 20 / 30 / 60                                        | 120 | t.csv:5: this row is the sum of those above it
      claims | years: 1 | id,amount                                                         | 0   | no losses
      claims | date: day | day,amount / 2026-05-01,900                                      | 0   | no losses
      claims | years: 1 | claim,head,amount / 1,a,10 / 1,b,20 / 2,a,5                        | 35  | claim '1' has several rows, which differ in 'head'
      sample |          | month,amount / Nov-25,10 / Dec-25,50 / Jan-26,900                 | 30  | 'month' is after the valuation date
      sample |          | year,amount / 2024,10 / 2025,50 / 2026,900                        | 30  | 'year' is after the valuation date
      years  | years: 2 | Period,EventId,SummaryId,Loss / 1,1,1,10 / 1,1,2,30               | 20  | 'SummaryId' ('1', '2')
      years  | years: 2 | Period,EventId,Loss / 1,1,10 / 900,2,30                           | 20  | numbered from 1 to 900
      years  |          | Period,PeriodWeight,EventId,Loss / 7,0.000010,1,100000            | 1   | any number from 95,238 to 105,263
      curve  | curve: occurrence | ReturnPeriod,Loss / 10,0 / 100,0                         | 0   | no losses
      """)
  void whatMayMisleadIsNamed(String model, String keys, String table, double mean, String warning) {
    Job job = read(model, keys, table);

    assertThat(mean(job)).isCloseTo(mean, within(1e-9));
    assertThat(job.warnings()).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      claims | years: 1 | id,basis,amount / 1,Gross,10 / 1,Net,6 / 2,Gross,5                   | `where: {basis: Gross}`
      claims | years: 1, sum_over: basis | id,basis,amount / 1,Gross,10 / 1,Net,6              | versions of one amount
      claims | years: 1 | Paid / id,amount / 1,5 / Incurred / id,amount / 1,10                 | A2:B3 for 'Paid', A5:B6 for 'Incurred'
      claims | years: 1 | a,b,amount / 2025-01-01,2026-01-01,5                                 | dated by any of: 'a', 'b'
      claims | date: day | day,amount / 24/05/47,10                                            | `first_year: 1940`
      claims | date: day | day,amount / 23500,10 / 23900,20                                   | `day_numbers_from`
      claims | date: day | day,amount / 24/05/17,10 / 25/03/30,10                              | `date_order: year_first`
      claims | years: 1 | claim,as at,amount / 1,2025-06-30,5 / 1,2025-12-31,6                 | tells versions
      sample |          | sim,line,amount / 1,a,10 / 1,b,20 / 2,a,1 / 2,b,9                    | `sum_over`
      sample |          | amount,p / 10,0.75 / 50,0.25                                         | `probability: p`
      sample |          | percentile,amount / 50,1 / 90,5 / 99,20                              | `model: exceedance_curve`
      sample |          | amount,prob / 10,0.75 / 50,0.25                                      | `probability: prob`
      sample |          | ReturnPeriod,amount / 10,5 / 100,50                                  | `model: exceedance_curve`
      sample |          | amount,amount / 1,2                                                  | `range`
      events |          | event,account,rate,mean / 1,a,0.1,10 / 1,b,0.1,30                    | 'account' is 'a' and 'b'
      years  | years: 2 | Period,EventId,Quantile,Loss / 1,1,0.5,10 / 1,1,0.9,30               | 'Quantile' ('0.5', '0.9') tells versions
      years  | years: 2 | Period,EventId,SampleId,Loss / 1,1,-1,10                             | Choose the kind with `use`
      years  |          | Year,Event,Weight,Loss / 1,1,0.25,10 / 2,2,0.75,30                   | unequal weights
      curve  | curve: aggregate | EPType,ReturnPeriod,Loss / 1,10,5 / 1,100,50                 | an occurrence curve
      """)
  void whatCannotBeReadInOneWayIsRefused(String model, String keys, String table, String message) {
    assertThatThrownBy(() -> read(model, keys, table))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  /** Each is 2% at one year and 3% at two, compounded annually. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Term (months),rate / 12,0.02 / 24,0.03                                                  |
      term,rate / 12,0.02 / 24,0.03                                                           | term_unit: months
      tenor,rate / 12M,2% / 2Y,3%                                                             |
      term,rate / months,% / 12,2 / 24,3                                                      |
      maturity_days,rate / ,bps / 365,200 / 730,300                                           |
      date,term,rate / 2025-09-30,1,0.09 / 2025-12-31,1,0.02 / 2025-12-31,2,0.03 / 2026-01-31,1,0.09 |
      """)
  void aCurveIsReadInItsOwnUnits(String table, String keys) {
    Job job = curve(table, keys);

    Checks.assertRelative(job.basis().curve().factor(1), 1 / 1.02, 1e-12);
    Checks.assertRelative(job.basis().curve().factor(2), 1 / 1.03 / 1.03, 1e-12);
    assertThat(job.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      term,rate / 6,0.02 / 12,0.02 / 24,0.03                     | `term_unit: months`
      term,rate / years,% / 1,0.02 / 2,0.03                      | `units: decimal`
      date,term,rate / 2026-03-31,1,0.02 / 2026-03-31,2,0.03     | dated after the valuation date
      """)
  void aCurveInDoubtIsRefused(String table, String message) {
    assertThatThrownBy(() -> curve(table, "")).hasMessageContaining(message);
  }

  @Test
  void aListingValuedWithinAYearCountsThatPartOfIt() {
    Jobs.write(folder, "t.csv", "day,amount\n2024-05-01,10\n2025-02-01,20\n2025-08-01,900\n");
    Job job =
        Jobs.read(
            folder,
            "valuation_date: 2025-06-30\nrisks: {r: " + CLAIMS.formatted("date: day") + "}");

    assertThat(mean(job)).isCloseTo(30 / 1.5, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "as_of | yyyy-MM-dd",
        "caldt | yyyyMMdd",
        "Year,Month,Day | yyyy,M,d",
        "Year,Month,Day | yyyy,MMM,d"
      })
  void pricesAreOrderedAndCutByDatesUnderAnyName(String heading, String pattern) {
    var format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    String rows =
        IntStream.rangeClosed(0, 20)
            .mapToObj(
                age ->
                    format.format(LocalDate.of(2026, 1, 1).minusDays(age))
                        + ","
                        + (age == 0 ? 150 : 100 + age % 2)
                        + "\n")
            .collect(Collectors.joining());
    Jobs.write(folder, "t.csv", heading + ",price\n" + rows);
    Job job =
        Jobs.read(
            folder,
            "valuation_date: 2025-12-31\nrisks: {r: {model: stock, drift: 0, history: {file: t.csv, column: price, periods_per_year: 252}}}");

    assertThat(Jobs.parameter(job, "r", "spot")).isEqualTo(101);
    assertThat(Jobs.parameter(job, "r", "returns")).isEqualTo(19);
  }

  @Test
  void theCrashOf1987IsNoJump() {
    Job job =
        Jobs.read(
            folder,
            "valuation_date: 1990-12-31\npricing: {lambda: 0}\nrisks: {r: {model: stock, history: {file: x, column: Close, from: 1985-01-01}}}",
            "risks.r.history.file=" + Shared.file("data/prices/GSPC.csv"));

    assertThat(job.warnings()).isEmpty();
  }

  private Job curve(String table, String keys) {
    Jobs.write(folder, "t.csv", table.replace(" / ", "\n"));
    return Jobs.read(
        folder,
        """
        valuation_date: 2025-12-31
        pricing: {lambda: 0}
        discount: {file: t.csv, kind: spot, column: rate, %s}
        risks: {r: {model: reserve, payments: [1], volatility: 0.1}}
        """
            .formatted(Objects.toString(keys, "")));
  }

  private Job read(String model, String keys, String table) {
    Jobs.write(folder, "t.csv", table.replace(" / ", "\n"));
    return Jobs.read(
        folder,
        "valuation_date: 2025-12-31\npricing: {lambda: 0}\nrisks: {r: "
            + RISKS.get(model).formatted(Objects.toString(keys, ""))
            + "}");
  }

  private static double mean(Job job) {
    return job.basis().book().risks().get(0).atOnce().orElseThrow().expected();
  }
}
