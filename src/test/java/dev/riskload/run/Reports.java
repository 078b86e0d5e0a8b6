package dev.riskload.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.distribution.Estimate;
import dev.riskload.output.ResultTable;
import dev.riskload.study.change.ChangeStep;
import dev.riskload.study.change.ChangeStudy;
import dev.riskload.study.change.PastValuation;
import dev.riskload.testing.Jobs;
import dev.riskload.valuation.KeyFigures;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Study;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** Jobs for the report's tests, and ways to read their pages. */
final class Reports {
  static final LocalDate JUNE = LocalDate.of(2026, 6, 30);

  static final List<String> HOSTILE =
      List.of(
          "<script>",
          "</script>",
          "=1+1",
          "{b}",
          "<img src=x onerror=alert(1)>",
          "a\"&'\\",
          "__proto__");

  private Reports() {}

  /** Two risks in four equally likely scenarios, whose totals are 11, 22, 33 and 74. */
  static Job scenarios(Path folder, String... assignments) {
    Jobs.write(folder, "scenarios.csv", "a,b\n1,10\n2,20\n3,30\n14,60\n");
    return Jobs.read(
        folder,
        """
        name: pair
        valuation_date: 2026-09-30
        pricing: {lambda: 0.5}
        capital: {assets: 74}
        risks:
          a: {model: sample, file: scenarios.csv, column: a}
          b: {model: sample, file: scenarios.csv, column: b}
        """,
        assignments);
  }

  /** A reserve of each name, paying 60% and then 40% of the amount. */
  static Job reserves(Path folder, String jobName, List<String> names, double amount) {
    var yaml = new StringBuilder("name: " + quoted(jobName) + "\n");
    yaml.append(
        """
        valuation_date: 2026-09-30
        simulation: {paths: 20000, seed: 7}
        pricing: {lambda: 0.3}
        correlation: 0.25
        risks:
        """);
    for (String name : names) {
      yaml.append(
          "  %s: {model: reserve, amount: %s, pattern: [0.6, 0.4], volatility: 0.1}\n"
              .formatted(quoted(name), amount));
    }
    return Jobs.read(folder, yaml.toString());
  }

  static Estimate estimate(double value, double error) {
    return Estimate.of(value, error, 2);
  }

  static PastValuation past(LocalDate date, String unit, double fairValue, double error) {
    var figures =
        new KeyFigures(
            Estimate.exact(0.9 * fairValue),
            estimate(fairValue, error),
            estimate(fairValue / 4, error));
    return new PastValuation(date, Map.of(unit, figures), null);
  }

  /** An opening level, steps of these names and sizes, and the closing level. */
  static Results withChange(
      Results before, String unit, double opening, List<String> steps, double... sizes) {
    Results results = before;
    List<String> names = new ArrayList<>(steps);
    names.add(0, "opening");
    names.add("closing");
    for (int order = 0; order < names.size(); order++) {
      double value =
          order == 0
              ? opening
              : order <= sizes.length ? sizes[order - 1] : opening + Arrays.stream(sizes).sum();
      results =
          with(
              results,
              ChangeStep.TABLE,
              new ChangeStep(
                  unit,
                  JUNE,
                  "earlier",
                  order,
                  names.get(order),
                  Estimate.exact(0.9 * value),
                  estimate(value, 0.25),
                  unit.equals("total") ? estimate(-value / 4, 0.5) : null));
    }
    return results;
  }

  static String html(Job job, Results results, PastValuation... history) {
    List<Study> studies =
        job.studies().stream()
            .map(
                study ->
                    study instanceof ChangeStudy change
                        ? new ChangeStudy(
                            change.partition(), change.since(), change.opening(), List.of(history))
                        : study)
            .toList();
    return Report.of(Jobs.run("run-1", job.withStudies(studies), results));
  }

  static <R> Results with(Results results, ResultTable<R> table, R row) {
    return results.plus(found -> found.add(table, row));
  }

  static Document page(Job job, Results results, PastValuation... history) {
    return Jsoup.parse(html(job, results, history));
  }

  static Document page(Job job, PastValuation... history) {
    return page(job, Jobs.value(job), history);
  }

  /**
   * A row's cells by heading, from every part of a table. An error's heading follows its figure's.
   */
  static Map<String, String> row(Document page, String caption, String name) {
    Map<String, String> cells = new LinkedHashMap<>();
    for (Element table : page.select("table")) {
      if (table.expectFirst("caption").text().replace(", continued", "").equals(caption)) {
        List<Element> headings = table.select("thead th");
        for (Element row : table.select("tbody tr")) {
          for (int at = 1; row.child(0).text().equals(name) && at < headings.size(); at++) {
            String heading = headings.get(at).text();
            cells.put(
                heading.equals("s.e.") ? headings.get(at - 1).text() + " s.e." : heading,
                row.child(at).text());
          }
        }
      }
    }
    assertThat(cells).as("row %s of %s", name, caption).isNotEmpty();
    return cells;
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
