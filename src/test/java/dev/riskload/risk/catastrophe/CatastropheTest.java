package dev.riskload.risk.catastrophe;

import static dev.riskload.testing.Checks.assertPrinted;
import static dev.riskload.testing.Checks.assertRelative;
import static dev.riskload.testing.Checks.assertSimulated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.distribution.Estimate;
import dev.riskload.study.exceedance.ExceedancePoint;
import dev.riskload.testing.Jobs;
import dev.riskload.testing.Shared;
import dev.riskload.valuation.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatastropheTest {
  @TempDir Path folder;

  private Results value(String keys) {
    return Jobs.value(folder, "pricing: {lambda: 0.4}\nrisks: {cat: {" + keys + "}}");
  }

  private static String piWind(String name) {
    return "file: '" + Shared.file("data/cat/piwind/" + name + ".csv") + "'";
  }

  private static Estimate loss(Results results, String curve, double period) {
    return results.rows(ExceedancePoint.TABLE).stream()
        .filter(row -> row.curve().equals(curve) && row.returnPeriod() == period)
        .findFirst()
        .orElseThrow()
        .loss();
  }

  /** Rows of EPCalc, EPType, return period and loss. Tail means are kept for whole ranks only. */
  private static List<double[]> published(String perspective, int calculation, double years)
      throws IOException {
    List<double[]> rows =
        Files.readAllLines(Shared.file("data/cat/piwind/" + perspective + "_S1_ept.csv")).stream()
            .skip(1)
            .map(
                line ->
                    Arrays.stream(line.split(",", -1))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .filter(row -> row[0] == calculation && (row[1] % 2 == 1 || years % row[2] == 0))
            .toList();
    assertThat(rows).hasSizeGreaterThan(30);
    return rows;
  }

  private static String periods(List<double[]> rows) {
    return "return_periods: " + rows.stream().map(row -> row[2]).distinct().toList();
  }

  private static double loss(Results results, double[] row) {
    return loss(
            results, List.of("oep", "oep_tvar", "aep", "aep_tvar").get((int) row[1] - 1), row[2])
        .value();
  }

  /** Oasis works in single precision, and prints losses to the cent. */
  @ParameterizedTest
  @CsvSource({
    "gul, 1, analytical, 1000, 235819.23",
    "gul, 2, samples, 10000, 232122.91",
    "gul, 4, sample_mean, 1000, 232122.91",
    "il, 1, analytical, 1000, 28989.96",
    "il, 2, samples, 10000, 35850.13",
    "il, 4, sample_mean, 1000, 35850.13"
  })
  void piWindsPublishedCurves(
      String perspective, int calculation, String use, double years, double average)
      throws IOException {
    List<double[]> rows = published(perspective, calculation, years);
    Results results =
        value(
            "model: year_table, "
                + piWind(perspective + "_S1_splt")
                + ", use: "
                + use
                + ", "
                + periods(rows));
    assertRelative(results.transform("cat").expected().value(), average, 1e-6);
    rows.forEach(
        row ->
            assertThat(loss(results, row))
                .as(Arrays.toString(row))
                .isCloseTo(row[3], within(1e-6 * row[3] + 0.01)));
  }

  @Test
  void piWindsMeanOfTheSamplesCurves() throws IOException {
    List<double[]> rows = published("gul", 3, 1000);
    List<Results> samples =
        IntStream.rangeClosed(1, 10)
            .mapToObj(
                id ->
                    value(
                        "model: year_table, "
                            + piWind("gul_S1_splt")
                            + ", samples: 1, where: {SampleId: "
                            + id
                            + "}, "
                            + periods(rows)))
            .toList();
    rows.forEach(
        row ->
            assertThat(
                    samples.stream().mapToDouble(each -> loss(each, row)).average().orElseThrow())
                .as(Arrays.toString(row))
                .isCloseTo(row[3], within(1e-6 * row[3] + 0.01)));
  }

  @ParameterizedTest
  @CsvSource({"gul, 623738.0", "il, 142510.45"})
  void piWindsDeviationsDivideByOneLess(String perspective, double deviation) {
    Results results = value("model: year_table, " + piWind(perspective + "_S1_splt"));
    assertRelative(
        results.measure("cat", "sd").orElseThrow().value() * Math.sqrt(10000 / 9999.0),
        deviation,
        1e-6);
  }

  @Test
  void piWindsMomentTables() {
    assertRelative(
        value("model: year_table, use: analytical, " + piWind("gul_S1_mplt"))
            .transform("cat")
            .expected()
            .value(),
        235819.23,
        1e-6);
    assertRelative(
        value("model: event_table, years: 1000, where: {SampleType: 2}, " + piWind("gul_S1_melt"))
            .transform("cat")
            .expected()
            .value(),
        232122.91,
        1e-6);
    assertThatThrownBy(() -> value("model: year_table, " + piWind("gul_S1_mplt")))
        .hasMessageContaining("use: sample_mean");
    assertThatThrownBy(
            () -> value("model: event_table, where: {SampleType: 2}, " + piWind("gul_S1_melt")))
        .hasMessageContaining("give that number as `years`");
    assertThatThrownBy(() -> value("model: event_table, years: 1000, " + piWind("gul_S1_melt")))
        .hasMessageContaining("{SampleType: 2}");
  }

  @Test
  void piWindsSampleEventTableWithItsOccurrences() {
    Results results =
        value(
            "model: year_table, years: 1000, "
                + piWind("gul_S1_selt")
                + ", occurrences: {"
                + piWind("occurrence_lt")
                + "}");
    assertRelative(results.transform("cat").expected().value(), 232122.91, 1e-6);
    assertRelative(loss(results, "oep", 100).value(), 3385138.5, 1e-6);
    assertRelative(loss(results, "aep", 250).value(), 3565481.75, 1e-6);
  }

  @Test
  void piWindsCurveAsAnInput() {
    Results results =
        value(
            "model: exceedance_curve, curve: aggregate, where: {EPCalc: 2, EPType: 3}, "
                + piWind("gul_S1_ept"));
    assertRelative(loss(results, "aep", 250).value(), 3565481.75, 1e-6);
  }

  @Test
  void theHurricaneTable() {
    Results results =
        value("model: event_table, file: '" + Shared.file("data/cat/UShurricane.csv") + "'");
    assertPrinted(Jobs.parameter(results, "cat", "annual_rate").value(), "6.892886");
    assertPrinted(Jobs.parameter(results, "cat", "average_annual_loss").value(), "6,309,377.06");
    assertPrinted(Jobs.parameter(results, "cat", "annual_sd").value(), "5,116,657.73");
    assertSimulated(results.measure("cat", "sd").orElseThrow(), 5116657.73);
    Map.of(10, 7335000, 100, 16144279, 250, 16200000, 1000, 16999986)
        .forEach(
            (period, loss) ->
                assertThat(loss(results, "oep", period).value()).isEqualTo((double) loss));
  }

  @Test
  void anEventThatNoBetaFitsKeepsItsMeanAndDrawsAWarning() {
    Results results =
        value("model: event_table, file: '" + Shared.file("data/cat/example_elt.csv") + "'");
    assertRelative(Jobs.parameter(results, "cat", "annual_rate"), 1.22);
    assertRelative(results.transform("cat").expected(), 470);
    assertThat(results.warnings())
        .singleElement()
        .asString()
        .contains("1 events, the first at", "example_elt.csv:5");
    // Σ rate × (mean² + sd²), with mean × exposure for event 4.
    assertSimulated(
        results.measure("cat", "sd").orElseThrow(),
        Math.sqrt(74000 + 29000 + 90000 + 40000 + 68000 + 132500 + 22100 + 26700 + 208600));
  }

  /** Both tables have event 1, whose losses move together if their deviations are correlated. */
  @ParameterizedTest
  @CsvSource({"sdevi, '', 600", "sdevc, '', 624", "sdevc, 'catalogue: other,', 0"})
  void anEventSharedByTwoTablesHitsThemTogether(
      String column, String catalogue, double covariance) {
    Jobs.write(
        folder, "a.csv", "id,rate,mean," + column + ",exposure\n1,1,20,4,100\n2,0.5,8,0,100\n");
    Jobs.write(
        folder, "b.csv", "id,rate,mean," + column + ",exposure\n3,2,5,0,100\n1,1,30,6,150\n");
    String job =
        "simulation: {paths: 100000}\nrisks: {a: {model: event_table, file: a.csv}, b: {model: event_table, "
            + catalogue
            + " file: b.csv}}";

    assertSimulated(
        Jobs.value(folder, job).measure("total", "sd").orElseThrow(),
        Math.sqrt(416 + 32 + 50 + 936 + 2 * covariance));
  }

  @Test
  void aCoverOnTwoYearTablesSeesEachEventsCombinedLoss() {
    Jobs.write(folder, "a.csv", "year,event,loss\n1,x,6\n1,y,9\n3,z,2\n");
    Jobs.write(folder, "b.csv", "year,event,loss\n1,x,7\n2,y,11\n");
    String job =
        """
        risks:
          a: {model: year_table, file: a.csv, years: 10}
          b: {model: year_table, file: b.csv, years: 10}
        contracts: {xl: {underlying: [a, b], payoff: layer, basis: occurrence, attachment: 8, limit: 4}}
        """;
    Results results = Jobs.value(folder, job);
    assertRelative(results.transform("xl").expected(), (4 + 1 + 3) / 10.0);
    assertRelative(Jobs.measure(results, "total", "var", 0.95), 22);
    Results withNoise =
        Jobs.value(
            folder,
            job,
            "risks.noise={model: distribution, distribution: normal, mean: 0, sd: 1}",
            "portfolio={xl: 1, noise: 1}");
    assertSimulated(withNoise.measure("total", "sd").orElseThrow(), Math.sqrt(3.4 - 0.64 + 1));
    assertThatThrownBy(() -> Jobs.read(folder, job, "risks.a.years=null"))
        .hasMessageContaining("Years with no loss are absent");
    assertThatThrownBy(() -> Jobs.read(folder, job, "risks.a.years=1"))
        .hasMessageContaining("more than 1 years with a loss");
    assertThatThrownBy(() -> Jobs.read(folder, job, "risks.b.years=20"))
        .hasMessageContaining("`catalogue` name");
  }

  @Test
  void yearTablesShareEventsOnlyIfTheyIdentifyThemAlike() {
    Jobs.write(folder, "a.csv", "Period,EventId,Month,Loss\n1,7,01,60\n");
    Jobs.write(folder, "b.csv", "Period,EventId,Month,Loss\n1,7,1,60\n");
    Jobs.write(folder, "undated.csv", "Period,EventId,Loss\n1,7,60\n");
    String job =
        """
        risks: {a: {model: year_table, file: a.csv, years: 5}, b: {model: year_table, file: b.csv, years: 5}}
        contracts: {xl: {underlying: [a, b], payoff: layer, basis: occurrence, attachment: 100}}
        """;
    assertRelative(Jobs.value(folder, job).transform("xl").expected(), 4);
    assertThatThrownBy(() -> Jobs.read(folder, job, "risks.b.file=undated.csv"))
        .hasMessageContaining("event and date columns");
  }

  @Test
  void unknownColumnsDrawAWarningAndRemotePeriodsAreLeftOut() {
    Jobs.write(folder, "e.csv", "Rate,Mean,Spread\n1,10,3\n");
    Results results =
        Jobs.value(
            folder,
            "simulation: {paths: 2000}\nrisks: {cat: {model: event_table, file: e.csv, return_periods: [100, 1000]}}");
    assertThat(results.warnings()).anyMatch(warning -> warning.contains("Name one of Spread"));
    assertThat(results.rows(ExceedancePoint.TABLE))
        .filteredOn(row -> row.curve().equals("aep"))
        .extracting(ExceedancePoint::returnPeriod)
        .containsExactly(100.0);
  }

  @Test
  void anExceedanceCurveComesBackOut() {
    String points = "points: [[10, 50], [100, 200], [1000, 400]], return_periods: [20, 100, 1000]";
    Results annual = value("model: exceedance_curve, curve: aggregate, " + points);
    assertRelative(loss(annual, "aep", 100).value(), 200, 1e-6);
    assertRelative(loss(annual, "aep", 20).value(), 50 + 150 * Math.log10(2), 1e-6);
    assertRelative(
        annual.transform("cat").expected(), (50 * 0.9 + 150 * 0.09 + 200 * 0.009) / Math.log(10));
    Results byEvent = value("model: exceedance_curve, curve: occurrence, " + points);
    assertSimulated(loss(byEvent, "oep", 100), 200);
  }
}
