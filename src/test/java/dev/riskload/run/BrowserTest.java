package dev.riskload.run;

import static dev.riskload.distribution.Estimate.exact;
import static dev.riskload.run.Reports.HOSTILE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.distribution.Estimate;
import dev.riskload.study.solvency.MarginYear;
import dev.riskload.study.stress.StressedUnit;
import dev.riskload.testing.Jobs;
import dev.riskload.valuation.Results;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The report in headless Chromium. */
class BrowserTest {
  /** Points at the middle of a chart, as a reader would. */
  private static final String HOVER =
      """
      const plot = document.querySelector("#runoff .plot");
      echarts.getInstanceByDom(plot).dispatchAction({type: "showTip", x: plot.clientWidth / 2, y: plot.clientHeight / 2});
      const bars = document.querySelector("#allocation .plot");
      echarts.getInstanceByDom(bars).dispatchAction({type: "showTip", seriesIndex: 0, dataIndex: 4});
      """;

  @TempDir Path folder;
  private Chromium chromium;

  @BeforeEach
  void findChromium() {
    chromium = Chromium.workingIn(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"portfolio", "catastrophe", "examples/wang-index-call"})
  void everyChartIsDrawnWithoutErrors(String name) throws Exception {
    Job job = Jobs.load(Path.of("jobs", name + ".yaml"), "simulation.paths=20000");

    assertDrawn(chromium.open(Reports.html(job, Jobs.value(job))));
  }

  @Test
  void namesStayTextInLabelsLegendsAndTooltips() throws Exception {
    String html =
        everySection(100)
            .replace("script-src ", "script-src 'nonce-test' ")
            .replace("</body>\n</html>", "<script nonce=test>" + HOVER + "</script></body></html>");
    Chromium.Visit visit = chromium.open(html);
    Document page = visit.page();

    assertDrawn(visit);
    for (String section : List.of("#diversification", "#stresses")) {
      assertThat(page.select(section + " svg text").eachText()).containsAll(HOSTILE);
    }
    assertThat(page.select("#runoff svg text").eachText()).contains("<script>", "{b}", "=1+1");
    assertThat(page.select("#runoff .tooltip").text()).contains(HOSTILE);
    assertThat(page.select("#allocation .tooltip").text()).startsWith(HOSTILE.get(4));
    assertThat(page.select("img, [onerror], [src], main script")).isEmpty();
  }

  @Test
  void aWaterfallLabelsItsStepsAndScalesItsAxis() throws Exception {
    Chromium.Visit visit = chromium.open(everySection(1e10));

    assertDrawn(visit);
    assertThat(visit.page().select("#change svg text").eachText())
        .contains(
            "Opening",
            "80,000,000,000",
            "-20,000,000,000",
            "+10,000,000,000",
            "70,000,000,000",
            "Fair value (× 1,000,000,000)");
  }

  @Test
  void thePolicyRefusesOtherScriptsAndFiles() throws Exception {
    Job job = Reports.scenarios(folder);
    Jobs.write(folder, "other.css", "body { color: red }");
    String added = "<script>document.title = 'ran'</script><link rel=stylesheet href=other.css>";
    Chromium.Visit visit =
        chromium.open(Reports.html(job, Jobs.value(job)).replace("<main>", "<main>" + added));

    assertThat(visit.page().title()).startsWith("pair at 2026-09-30");
    assertThat(visit.console())
        .hasSize(2)
        .allMatch(line -> line.contains("Content Security Policy"));
  }

  @Test
  void itPrintsOnA4() throws Exception {
    String pdf = chromium.print(everySection(100));
    List<MatchResult> pages =
        Pattern.compile("/MediaBox \\[0 0 ([\\d.]+) ([\\d.]+)]").matcher(pdf).results().toList();

    assertThat(pages)
        .hasSizeBetween(5, 20)
        .allSatisfy(
            size -> {
              assertThat(Double.parseDouble(size.group(1))).isCloseTo(210 / 25.4 * 72, within(1.0));
              assertThat(Double.parseDouble(size.group(2))).isCloseTo(297 / 25.4 * 72, within(1.0));
            });
  }

  private String everySection(double amount) {
    Job job = Reports.reserves(folder, "<script>", HOSTILE, amount);
    Results results = Jobs.value(job);
    results =
        Reports.withChange(
            results, "total", 8 * amount, List.of("payments", "volume"), -2 * amount, amount);
    for (String name : HOSTILE) {
      Estimate change = exact(amount / name.length());
      results =
          Reports.with(
              results,
              StressedUnit.TABLE,
              new StressedUnit(name, "total", change, change, change, change, change.times(-1)));
    }
    results =
        Reports.with(
            results,
            MarginYear.TABLE,
            new MarginYear("total", 0, exact(amount), 1, 1, exact(amount / 20)));
    return Reports.html(job, results, Reports.past(Reports.JUNE, "total", 8 * amount, 1));
  }

  private static void assertDrawn(Chromium.Visit visit) {
    assertThat(visit.console()).isEmpty();
    assertThat(visit.page().select(".plot"))
        .isNotEmpty()
        .allSatisfy(
            plot -> {
              assertThat(plot.select("svg path[fill=#1f4e79], svg path[stroke=#1f4e79]"))
                  .as(plot.attr("aria-label"))
                  .isNotEmpty();
              assertThat(plot.select("svg").html()).doesNotContain("NaN", "undefined", "Infinity");
            });
  }
}
