package dev.riskload.risk.reserve;

import static dev.riskload.testing.Checks.assertPrinted;
import static dev.riskload.testing.Checks.assertRelative;
import static dev.riskload.testing.Checks.assertSimulated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.input.InputException;
import dev.riskload.model.Payments;
import dev.riskload.run.Job;
import dev.riskload.study.runoff.RunoffYear;
import dev.riskload.testing.Jobs;
import dev.riskload.testing.Shared;
import dev.riskload.valuation.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChainLadderTest {
  private static final String JOB =
      """
      valuation_date: 2026-12-31
      risks:
        line: {model: reserve, triangle: {file: t.csv, origin: origin, development: development, value: values}}
      """;

  /** Factors 1.5 and 1.1; the reserves are 30 for 2025, and 200 + 60 for 2026. */
  private static final String SMALL =
      """
      origin,development,values
      2024,1,100
      2024,2,150
      2024,3,165
      2025,1,200
      2025,2,300
      2026,1,400
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "raa, '{}', 52135.23, 26909.01",
    "genins, '{}', 18680855.61, 2447094.86",
    "mw2008, '{}', 2237826.11, 108401.39",
    "liab, '{lob: GeneralLiab}', 6155261, 427289",
    "liab, '{lob: AutoLiab}', 2063612, 162872"
  })
  void publishedTriangles(String name, String where, String reserve, String error) {
    Path file = Shared.file("data/triangles/" + name + ".csv");
    Job job =
        Jobs.read(
            folder, JOB, "risks.line.triangle.file=" + file, "risks.line.triangle.where=" + where);
    assertPrinted(Jobs.parameter(job, "line", "reserve"), reserve);
    assertPrinted(Jobs.parameter(job, "line", "mack_std_error"), error);
  }

  @Test
  void aQuarterlyTriangle() {
    Job job =
        Jobs.read(
            folder,
            JOB,
            "risks.line.triangle.file=" + Shared.file("data/triangles/quarterly.csv"),
            "risks.line.triangle.value=paid");
    assertPrinted(Jobs.parameter(job, "line", "paid_to_date"), "12895");
    assertPrinted(Jobs.parameter(job, "line", "reserve"), "2472.98");
    assertPrinted(Jobs.parameter(job, "line", "unearned"), "709.29");
  }

  @ParameterizedTest
  @CsvSource({
    "'{}', ppauto, 103823564, 17138458.5, 699446.9, 1.80654",
    "'{}', comauto, 6449562, 1743192.5, 65561.3, 2.04505",
    "'{}', wkcomp, 11029320, 2777812.7, 182647.7, 2.20117",
    "'{}', othliab, 3221970, 1640597.4, 111557.6, 3.18737",
    "'{}', prodliab, 827710, 531648.7, 127947.6, 2.44136",
    "'{}', medmal, 2084334, 1330330.5, 103791.4, 5.85615",
    "'{GRCODE: 1767}', ppauto, 79798868, 12586821.4, 550736.3, 1.79600",
    "'{GRCODE: 1767}', comauto, 1872675, 410384.4, 18264.2, 1.92053",
    "'{GRCODE: 1767}', wkcomp, 1434790, 304881.9, 20578.1, 2.68436",
    "'{GRCODE: 1767}', othliab, 1409719, 1231110.5, 178436.7, 7.63920",
    "'{GRCODE: 1767}', prodliab, 3685, 366.5, 198.8, 1.90127"
  })
  void scheduleP(
      String where, String line, String paid, String reserve, String error, String firstFactor) {
    Shared.file("data/schedule-p/clrd.csv");
    Job job =
        Jobs.load(
            Path.of("jobs/schedule-p.yaml"),
            "risks.lines.uncertainty=mack",
            "risks.lines.triangle.where=" + where);
    assertPrinted(Jobs.parameter(job, line, "paid_to_date"), paid);
    assertPrinted(Jobs.parameter(job, line, "reserve"), reserve);
    assertPrinted(Jobs.parameter(job, line, "mack_std_error"), error);
    assertPrinted(Jobs.parameter(job, line, "factor_1"), firstFactor);
  }

  /** Meyers, CAS Monograph 8. Three of his 200 triangles have cells of zero or less, and differ. */
  @Test
  void meyersTriangles() throws IOException {
    Map<String, String> lines =
        Map.of("CA", "comauto", "PA", "ppauto", "WC", "wkcomp", "OL", "othliab");
    List<String[]> published =
        Files.readAllLines(Shared.file("data/schedule-p/meyers_mack_paid.csv")).stream()
            .skip(1)
            .map(row -> row.split(",", -1))
            .filter(row -> !Set.of("CA13420", "OL11231", "OL30139").contains(row[0] + row[1]))
            .toList();
    assertThat(published).hasSize(197);
    lines.forEach(
        (code, line) -> {
          List<String[]> rows = published.stream().filter(row -> row[0].equals(code)).toList();
          String where =
              "{LOB: %s, GRCODE: %s}".formatted(line, rows.stream().map(row -> row[1]).toList());
          Job job =
              Jobs.load(
                  Path.of("jobs/schedule-p.yaml"),
                  "risks.lines.uncertainty=mack",
                  "risks.lines.triangle.by=GRCODE",
                  "risks.lines.uncertainty=mack",
                  "risks.lines.triangle.where=" + where);
          for (String[] row : rows) {
            double ultimate =
                Jobs.parameter(job, row[1], "reserve")
                    + Jobs.parameter(job, row[1], "paid_to_date");
            assertThat(ultimate)
                .as(code + row[1])
                .isCloseTo(Double.parseDouble(row[2]), within(1.0));
            assertThat(Jobs.parameter(job, row[1], "mack_std_error"))
                .as(code + row[1])
                .isCloseTo(Double.parseDouble(row[3]), within(1.0));
          }
        });
  }

  @Test
  void theSimulatedReserveHasMacksStandardError() {
    Results results =
        Jobs.value(
            folder, JOB, "risks.line.triangle.file=" + Shared.file("data/triangles/raa.csv"));
    assertSimulated(results.measure("line", "sd").orElseThrow(), 26909.01);
  }

  @Test
  void paymentsFallInTheirCalendarYears() {
    assertThat(payments(SMALL)).containsExactly(new double[] {230, 60}, within(1e-9));
  }

  @Test
  void eachOriginsTailIsPaidInTheYearAfterItsLastAge() {
    assertThat(payments(SMALL, "risks.line.triangle.tail=1.1"))
        .containsExactly(new double[] {230 + 16.5, 60 + 33, 66}, within(1e-9));
  }

  @Test
  void cellsAfterTheValuationDateAreLeftOut() {
    assertThat(
            payments(SMALL, "valuation_date=2026-12-30", "risks.line.triangle.roll_forward=false"))
        .containsExactly(new double[] {100}, within(1e-9));
  }

  @Test
  void rowsThatShareACellAreSummed() {
    assertThat(payments(SMALL + "2026,1,100\n"))
        .containsExactly(new double[] {280, 75}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 2", "12, 24, 36"})
  void developmentMayCountFromZeroOrInMonths(String first, String second, String third) {
    String relabelled =
        Pattern.compile(",([123]),")
            .matcher(SMALL)
            .replaceAll(
                m ->
                    ","
                        + List.of(first, second, third).get(Integer.parseInt(m.group(1)) - 1)
                        + ",");
    assertThat(payments(relabelled)).containsExactly(new double[] {230, 60}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2024,2,150 | 2024,2, | origin 2024 has no amount at age 24 months",
        "2025,2,300 | 2025,2,n/a | t.csv:6: column 'values' has 'n/a'",
        "2025,2,300 | Note,2,300 | t.csv:6: the origin 'Note' is not a year",
        "2025,2,300 | 2025,two,300 | t.csv:6: the development 'two'",
        "2025,2,300 | 2025,2,1,300 | t.csv:6: this row has 4 cells",
        "2024,2,150 | 2024,2,0 | no development factor from age 24 to 36 months",
        "values | value | t.csv:1: there is no column 'values'. Did you mean 'value'?"
      })
  void aFaultyTriangleIsRefused(String good, String bad, String message) {
    assertThatThrownBy(() -> payments(SMALL.replace(good, bad)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aTriangleTooSmallForMackNeedsAVolatility() {
    Jobs.write(folder, "t.csv", SMALL);
    assertThatThrownBy(() -> Jobs.read(folder, JOB))
        .hasMessageContaining("Give the risk a `volatility`");
  }

  @Test
  void developmentMayCountPeriodsFromTheOriginsOwnNumber() {
    assertThat(
            payments(
                "origin,development,values\n1,1,100\n1,2,150\n1,3,165\n2,2,200\n2,3,300\n3,3,400\n"))
        .containsExactly(new double[] {230, 60}, within(1e-9));
  }

  @Test
  void originsAndDevelopmentMayBeDates() {
    String dated =
        Pattern.compile("(\\d{4}),(\\d)")
            .matcher(SMALL)
            .replaceAll(
                m ->
                    "$1-01-01,"
                        + (Integer.parseInt(m.group(1)) + Integer.parseInt(m.group(2)) - 1)
                        + "-12-31 00:00:00");
    assertThat(payments(dated)).containsExactly(new double[] {230, 60}, within(1e-9));
  }

  @Test
  void aFutureFilledWithZerosIsFillerAtAnyDate() {
    String square = SMALL + "2025,3,0\n2026,2,0\n2026,3,0\n";
    assertThat(payments(square)).containsExactly(new double[] {230, 60}, within(1e-9));
    assertThat(
            payments(square, "valuation_date=2030-01-01", "risks.line.triangle.roll_forward=false"))
        .containsExactly(new double[] {230, 60}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2026,1,400 | 2026,1, | blank amounts within the triangle",
        "2026,1,400 | 2026,1,400\\n2026,1,400 | identical rows are summed",
        "2025,1,200\\n2025,2,300 | '' | no origins between 2024 and 2026"
      })
  void whatMayBeMissingOrDoubledDrawsAWarning(String good, String bad, String warning) {
    Jobs.write(folder, "t.csv", SMALL.replace(good.translateEscapes(), bad.translateEscapes()));
    assertThat(Jobs.read(folder, JOB, "risks.line.volatility=0.1").warnings())
        .anyMatch(each -> each.contains(warning));
  }

  @Test
  void aDormantLineIsWorthNothingAndAFaultyOneCanBeSkipped() {
    String rows = SMALL.substring(SMALL.indexOf('\n') + 1);
    String csv =
        "origin,development,values,lob\n"
            + rows.replace("\n", ",live\n")
            + rows.replaceAll("\\d+\n", "0,dormant\n")
            + rows.replace("150", "0").replace("\n", ",faulty\n");
    Jobs.write(folder, "t.csv", csv);
    String job =
        JOB.replace("model:", "volatility: 0.1, model:").replace("file:", "by: lob, file:")
            + "pricing: {lambda_per_year: 0.3}\nsimulation: {paths: 1000}";
    assertThatThrownBy(() -> Jobs.read(folder, job))
        .hasMessageContainingAll(
            "cannot be valued: faulty.", "skip_refused", "no development factor");
    Results results = Jobs.value(folder, job, "risks.line.triangle.skip_refused=true");
    assertThat(results.transform("dormant").fairValue().value()).isZero();
    assertRelative(results.transform("total").expected(), 290);
    assertThat(results.rows(RunoffYear.TABLE)).allMatch(year -> year.capital() != null);
    assertThat(results.warnings()).anyMatch(warning -> warning.startsWith("faulty is left out"));
  }

  @Test
  void anOldTriangleDrawsAWarning() {
    Jobs.write(folder, "t.csv", SMALL);
    Job job = Jobs.read(folder, JOB, "risks.line.volatility=0.1", "valuation_date=2027-06-30");
    assertThat(job.warnings())
        .anyMatch(warning -> warning.contains("the triangle ends on 2026-12-31"));
  }

  private double[] payments(String csv, String... assignments) {
    Jobs.write(folder, "t.csv", csv);
    Job job = Jobs.read(folder, JOB.replace("model:", "volatility: 0.1, model:"), assignments);
    Payments payments = job.basis().book().risks().get(0).runoff().orElseThrow().payments();
    return IntStream.range(0, payments.years()).mapToDouble(payments::amount).toArray();
  }
}
