package dev.riskload.run;

import static dev.riskload.distribution.Estimate.exact;
import static dev.riskload.run.Reports.JUNE;
import static dev.riskload.run.Reports.estimate;
import static dev.riskload.run.Reports.page;
import static dev.riskload.run.Reports.past;
import static dev.riskload.run.Reports.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.distribution.Estimate;
import dev.riskload.study.ifrs17.RiskAdjustment;
import dev.riskload.study.solvency.MarginYear;
import dev.riskload.study.solvency.OneYearRisk;
import dev.riskload.study.stress.StressedUnit;
import dev.riskload.testing.Jobs;
import dev.riskload.valuation.Results;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sections on change, history, stresses and regulation, from rows given here. */
class RevaluationSectionsTest {
  private Job job;
  private Results results;

  /** With no load, the fair values are the means: 5, 30 and 35. */
  @BeforeEach
  void value(@TempDir Path folder) {
    job = Reports.scenarios(folder, "pricing.lambda=0");
    results = Jobs.value(job);
  }

  @Test
  void differencesAreFromTheLatestEarlierDate() {
    Document page =
        page(
            job,
            results,
            past(LocalDate.of(2026, 12, 31), "total", 50, 0),
            past(JUNE, "total", 37.5, 0.25),
            past(LocalDate.of(2026, 9, 30), "total", 99, 0),
            past(LocalDate.of(2026, 3, 31), "total", 20, 0));

    assertThat(page.select("#change h2").text()).isEqualTo("Change since 2026-06-30");
    assertThat(row(page, "Fair value", "total"))
        .containsEntry("2026-06-30", "37.50")
        .containsEntry("2026-06-30 s.e.", "0.25")
        .containsEntry("2026-09-30", "35.00")
        .containsEntry("Change", "-2.50");
    assertThat(page.select("#history tbody th").eachText())
        .containsExactly("2026-03-31", "2026-06-30", "2026-09-30", "2026-12-31");
    assertThat(row(page, "History: total", "2026-09-30")).containsEntry("Fair value", "35.0000");
  }

  @Test
  void unitsAddedAndDroppedAreMarked() {
    Document page = page(job, results, past(JUNE, "old", 8, 0));

    assertThat(row(page, "Fair value", "old")).containsValues("8.00000", "dropped");
    assertThat(row(page, "Fair value", "a")).containsValues("5.00000", "added");
  }

  @Test
  void laterDatesAloneGiveAHistoryButNoChange() {
    Document page = page(job, results, past(LocalDate.of(2026, 12, 31), "total", 50, 0));

    assertThat(page.select("section").eachAttr("id")).contains("history").doesNotContain("change");
  }

  @Test
  void anAnalysisOfChangeTakesThePlaceOfDifferences() {
    List<String> steps = List.of("payments", "volume", "discount_curve");
    results = Reports.withChange(results, "a", 6, steps, -2, 0, 1);
    results = Reports.withChange(results, "total", 40, steps, -8, 0, 3);
    Document page = page(job, results, past(JUNE, "total", 40, 0));

    assertThat(row(page, "Analysis of change: total", "Payments"))
        .containsEntry("Best estimate", "-7.20")
        .containsEntry("Risk load", "-0.80")
        .containsEntry("Fair value", "-8.00")
        .containsEntry("Fair value s.e.", "0.25")
        .containsEntry("Capital", "2.00");
    assertThat(row(page, "Change in fair value, by unit", "a"))
        .isEqualTo(
            Map.of(
                "Opening",
                "6.00",
                "Payments",
                "-2.00",
                "Discount curve",
                "1.00",
                "Closing",
                "5.00"));
    assertThat(page.select("#change").text()).doesNotContain("Plain differences");
  }

  @Test
  void everyScenarioIsShownThoughTheyNeedSeveralTables() {
    for (int at = 1; at <= 20; at++) {
      String scenario = "scenario-" + at;
      Estimate change = estimate(at, 0.25);
      results =
          Reports.with(
              results,
              StressedUnit.TABLE,
              new StressedUnit(scenario, "a", exact(5), exact(5 + at), change, null, null));
      results =
          Reports.with(
              results,
              StressedUnit.TABLE,
              new StressedUnit(
                  scenario,
                  "total",
                  exact(35),
                  exact(35 + at),
                  change,
                  exact(39 - at),
                  exact(-at)));
    }
    Document page = page(job, results);

    assertThat(row(page, "Under stress: total", "scenario-3"))
        .containsEntry("Fair value", "38.00")
        .containsEntry("Change in fair value", "3.00")
        .containsEntry("Change in capital", "-3.0000");
    assertThat(page.select("#stresses caption").text()).contains("continued");
    assertThat(row(page, "Change in fair value, by unit and scenario", "a"))
        .hasSize(40)
        .containsEntry("scenario-20", "20.00")
        .containsEntry("scenario-20 s.e.", "0.25");
  }

  @Test
  void aValuationsOwnStudiesReachThePage(@TempDir Path folder) {
    Job studied =
        Jobs.read(
            folder,
            """
        simulation: {target_error: 1%}
        pricing: {lambda: 0.3}
        risks: {motor: {model: reserve, amount: 100, pattern: [0.6, 0.4], volatility: 0.1}}
        stresses: {growth: {volume_factor: 1.5}}
        ifrs17: {confidence_level: 75%}
        solvency: {cost_of_capital: 4.75%}
        """);
    Results found = Jobs.value(studied);
    Document page = page(studied, found);

    assertThat(Double.parseDouble(row(page, "Under stress: total", "growth").get("Best estimate")))
        .isEqualTo(150);
    assertThat(row(page, "Risk adjustment, diversified", "total"))
        .containsEntry("Confidence level", "75.0%");
    assertThat(page.select("#solvency2").text()).contains("at 99.5%", "is 4.75%", "SCR(t)");
    assertThat(found.effort().paths()).isLessThan(studied.basis().simulation().paths());
    assertThat(page.select("header").text())
        .contains(String.format(Locale.ROOT, " %,d paths", found.effort().paths()));
  }

  @Test
  void regulatoryFiguresAreShownWithTheirErrors(@TempDir Path folder) {
    results =
        Reports.with(
            results,
            RiskAdjustment.TABLE,
            new RiskAdjustment("b", "diversified", exact(30), estimate(3, 0.12), exact(0.714)));
    results =
        Reports.with(
            results,
            OneYearRisk.TABLE,
            new OneYearRisk("b", false, exact(30), exact(2), estimate(6, 0.25), exact(0.5), null));
    results =
        Reports.with(
            results,
            MarginYear.TABLE,
            new MarginYear("b", 1, estimate(4, 0.25), 0.96, 0.9, exact(0.16)));
    Document page =
        page(
            Reports.scenarios(
                folder, "risks.c={model: reserve, payments: [1], volatility: 0.1}", "solvency={}"),
            results);
    assertThat(row(page, "Risk adjustment, diversified", "b").values())
        .containsExactly("30.00", "3.00", "0.12", "10.0%", "71.4%");
    assertThat(row(page, "One-year reserve risk and risk margin", "b").values())
        .containsExactly("30.00", "2.00", "6.00", "0.25", "20.0%", "0.50");
    assertThat(row(page, "Terms of the risk margin: b", "1").values())
        .containsExactly("4.00", "0.25", "0.9600", "0.9000", "0.16");
  }
}
