package dev.riskload.run;

import static dev.riskload.run.Reports.page;
import static dev.riskload.run.Reports.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.testing.Jobs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The page as it is without JavaScript. */
class ReportTest {
  private static final NormalDistribution NORMAL = new NormalDistribution();

  @TempDir Path folder;

  @Test
  void anExactJobShowsItsFiguresWithoutErrorsOrEmptySections() {
    Document page = page(Reports.scenarios(folder));
    double fairValue = 11 + 11 * loaded(0.75) + 11 * loaded(0.5) + 41 * loaded(0.25);

    assertThat(page.select("#headline .value").eachText())
        .containsExactly(
            "35.0000", fixed(fairValue - 35), fixed(fairValue), "74.0000", fixed(74 - fairValue));
    assertThat(row(page, "Natural allocation", "b")).containsEntry("Best estimate", "30.0000");
    assertThat(row(page, "Natural allocation", "total"))
        .containsEntry("Fair value", fixed(fairValue))
        .containsEntry("Capital", fixed(74 - fairValue));
    assertThat(page.select("table .error")).isEmpty();
    assertThat(page.select("header").text()).contains("valued without simulation");
    assertThat(page.select("section").eachAttr("id"))
        .containsExactly(
            "headline",
            "fair-values",
            "distributions",
            "allocation",
            "diversification",
            "ifrs17",
            "inputs",
            "assumptions",
            "run");
  }

  @Test
  void aDiscreteDistributionIsDrawnInStepsBeforeAndAfterTheTransform() {
    Map<?, ?> chart = chart(page(Reports.scenarios(folder)), "b");

    assertThat(chart.get("x")).isEqualTo(List.of(10.0, 10.0, 20.0, 20.0, 30.0, 30.0, 60.0, 60.0));
    assertThat(values(chart, 0)).containsExactly(0, 0.25, 0.25, 0.5, 0.5, 0.75, 0.75, 1);
    assertThat(values(chart, 1)[3]).isCloseTo(1 - loaded(0.5), within(1e-7));
  }

  @Test
  void theRecordOfTheRunIdentifiesItsInputs() throws Exception {
    Document page = page(Reports.reserves(folder, "book", List.of("motor", "marine"), 100));
    byte[] digest =
        MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(folder.resolve("job.yaml")));

    assertThat(page.select("#run").text())
        .contains(
            "run-1",
            "1.2.3",
            "Paths 20,000",
            "Seed 7",
            "volatility: 0.1",
            HexFormat.of().formatHex(digest));
    assertThat(row(page, "Correlations assumed between risks", "2. marine"))
        .containsEntry("1", "0.25");
    assertThat(page.select("#assumptions .facts").text()).contains("Parameters: motor reserve 100");
  }

  @Test
  void runOffAddsTheMembersPayments() {
    Document page = page(Reports.reserves(folder, "book", List.of("motor", "marine"), 100));

    assertThat(row(page, "Payments, by unit and year", "motor")).containsEntry("2", "40.0000");
    assertThat(
            Double.parseDouble(
                row(page, "Run-off of these risks in the total", "2").get("Payment")))
        .isEqualTo(80);
    assertThat(values(chart(page, "Payments"), 1))
        .containsExactly(new double[] {60, 40}, within(1e-9));
  }

  @Test
  void aJobWithNoTotalLeadsWithItsUnits() {
    Document page =
        page(
            Jobs.read(
                folder,
                """
            simulation: {paths: 20000}
            risks: {index: {model: stock, spot: 0.002, drift: 0.08, volatility: 0.2}}
            contracts: {put: {underlying: index, payoff: put, strike: 0.002}}
            """));

    assertThat(page.select("#headline dt").eachText()).containsExactly("index", "put");
    assertThat(page.select("#headline .error").eachText())
        .allMatch(text -> text.startsWith("± 0.00000"));
    assertThat(page.select("#allocation, #diversification, #runoff")).isEmpty();
  }

  @Test
  void warningsFollowTheHeadline() {
    Document page = page(Reports.scenarios(folder, "capital.assets=20"));

    assertThat(page.select("#headline + #warnings").text()).contains("the assets, 20, are below");
  }

  @Test
  void manyUnitsAreAllInTheTablesAndTheLargestInTheCharts() {
    List<String> names = IntStream.range(0, 40).mapToObj(at -> "line-" + at).toList();
    Document page = page(Reports.reserves(folder, "large", names, 2e9));

    assertThat(row(page, "Natural allocation", "line-39"))
        .containsKeys("Fair value", "Capital s.e.");
    assertThat(page.select("#distributions figcaption").eachText()).isEqualTo(names);
    assertThat((List<?>) chart(page, "Capital by method: the largest 20 of 40").get("x"))
        .hasSize(20);
    // Seven lines are named, and the other 33 each pay 60% of 2 billion in the first year.
    assertThat(values(chart(page, "Payments"), 7)[0]).isCloseTo(33 * 1.2e9, within(1.0));
    assertThat(page.select("#assumptions .note").text()).contains("20 of 780 pairs");
  }

  @Test
  void coversExceedanceAndReviewAppearWhenTheJobHasThem() {
    Jobs.write(folder, "years.csv", "year,event,loss\n1,1,10\n2,2,30\n2,3,20\n3,4,80\n");
    Document page =
        page(
            Jobs.read(
                folder,
                """
            pricing: {lambda: 0}
            risks: {storm: {model: year_table, file: years.csv, years: 4, return_periods: [2, 4]}}
            contracts: {xl: {underlying: storm, payoff: layer, basis: occurrence, attachment: 25, limit: 20}}
            review: {}
            """));

    assertThat(row(page, "Loss by return period: storm", "2"))
        .containsEntry("Occurrence", "30.0000")
        .containsEntry("Aggregate", "50.0000");
    assertThat(row(page, "Fair value, gross to net", "xl").values())
        .containsExactly("35.0000", "6.2500", "28.7500");
    assertThat(row(page, "What each unit adds", "xl")).containsEntry("Status", "candidate");
  }

  @Test
  void namesStayTextAndNothingOutsideThePageIsNamed() {
    Document page = page(Reports.reserves(folder, "<script>", Reports.HOSTILE, 100));

    assertThat(page.select("h1").text()).isEqualTo("<script>");
    assertThat(page.select("#fair-values tbody th").eachText()).containsAll(Reports.HOSTILE);
    assertThat(chart(page, "Capital by method").get("x")).isEqualTo(Reports.HOSTILE);
    assertThat(page.select("script")).hasSize(2);
    assertThat(page.select("script").html())
        .doesNotContain("onerror=alert")
        .contains("Apache License");
    assertThat(page.select("img, link, iframe, object, [src], [onerror], [href]:not([href^=#])"))
        .isEmpty();
    assertThat(page.select("style").html()).doesNotContain("url(", "@import");
    assertThat(page.select("meta[http-equiv=Content-Security-Policy]").attr("content"))
        .startsWith("default-src 'none';");
  }

  /** The Wang transform of a survival probability, at the λ of {@link Reports#scenarios}. */
  private static double loaded(double survival) {
    return NORMAL.cumulativeProbability(NORMAL.inverseCumulativeProbability(survival) + 0.5);
  }

  private static String fixed(double value) {
    return String.format(Locale.ROOT, "%.4f", value);
  }

  private static Map<?, ?> chart(Document page, String title) {
    Element figure =
        page.select("figure").stream()
            .filter(each -> each.text().equals(title))
            .findFirst()
            .orElseThrow();
    return (Map<?, ?>)
        new Load(LoadSettings.builder().build())
            .loadFromString(figure.select(".plot").attr("data-chart"));
  }

  private static double[] values(Map<?, ?> chart, int series) {
    Map<?, ?> one = (Map<?, ?>) ((List<?>) chart.get("series")).get(series);
    return ((List<?>) one.get("values")).stream().mapToDouble(value -> (Double) value).toArray();
  }
}
