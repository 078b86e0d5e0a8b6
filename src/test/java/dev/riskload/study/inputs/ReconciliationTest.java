package dev.riskload.study.inputs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.input.Words;
import dev.riskload.run.Job;
import dev.riskload.run.Report;
import dev.riskload.testing.Command;
import dev.riskload.testing.Jobs;
import dev.riskload.valuation.Results;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReconciliationTest {
  private static final String CLAIMS =
      """
      line,day,amount
      fire,2024-03-01,100
      fire,2025-03-01,200
      fire Total,,300
      motor,2024-05-01,400
      motor,2025-05-01,500
      motor Total,,900
      fire,2026-02-01,9000
      Grand Total,,10200
      """;

  private static final String JOB =
      """
      valuation_date: 2025-12-31
      simulation: {paths: 1000}
      pricing: {lambda: 0.1}
      risks:
        fire: {model: compound, claims: {file: claims.csv, column: amount, date: day, where: {line: fire}}}
      """;

  @TempDir Path folder;

  @Test
  void everyRowAndAmountIsUnderOneOutcome() {
    Jobs.write(folder, "claims.csv", CLAIMS);

    assertThat(rows(Jobs.value(folder, JOB)))
        .containsExactly(
            "fire claims.csv used 2 300", "fire claims.csv a total of other rows 3 11400",
            "fire claims.csv not selected by where 2 900",
                "fire claims.csv after the valuation date 1 9000");
  }

  @Test
  void checkAndTheReportShowTheSame() {
    Jobs.write(folder, "claims.csv", CLAIMS);
    Job job = Jobs.read(folder, JOB);
    String report =
        Jsoup.parse(Report.of(Jobs.run("id", job, Jobs.value(job)))).select("#inputs").text();
    String check =
        Command.riskload("check", folder.resolve("job.yaml")).out().replaceAll("\\s+", " ");

    assertThat(List.of(report, check))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains(
                        "fire: rows of claims.csv",
                        "used 2 300 2",
                        "left out: after the valuation date 1 9,000 8",
                        "read 8 21,600",
                        "2024-01-01 to 2025-12-31"));
  }

  @Test
  void eachLineOfAWideTableHasItsOwnCellsAndCheckPrintsItsTriangle() {
    Jobs.write(
        folder,
        "t.csv",
        "lob,AY,1,2\na,2024,10,15\na,2025,20,33\nb,2024,1,0\nb,2025,2,0\nc,2024,7,8\n");
    Results results =
        Jobs.value(
            folder,
            """
        valuation_date: 2025-12-31
        simulation: {paths: 1000}
        risks:
          all: {model: reserve, volatility: 0.1, triangle: {file: t.csv, by: lob, skip_refused: true, where: {lob: [a, b]}}}
        """);

    assertThat(rows(results))
        .containsExactly(
            "a t.csv used 2 45",
            "a t.csv after the valuation date 0 33",
            "b t.csv its line was refused 2 3",
            "all t.csv not selected by where 1 15");
    assertThat(Command.riskload("check", folder.resolve("job.yaml")).out())
        .contains(
            "a: cumulative amounts by age in months\n        12  24\n  2024  10  15\n  2025  20\n");
  }

  @Test
  void aLargeTableIsCountedAsItIsBinnedAndAStressAccountsForItsOwnFile() {
    Jobs.write(folder, "s.csv", "x,y,w\n1,10,1\n2,20,0\n4,40,2\n");
    Jobs.write(folder, "c.csv", "term,rate\n1,0.25\n");
    Results results =
        Jobs.value(
            folder,
            """
        risks:
          x: {model: sample, file: s.csv, column: x, weight: w, distributed: true}
          y: {model: sample, file: s.csv, column: y, weight: w}
        stresses:
          up: {set: {discount: {file: c.csv, kind: spot, column: rate}}}
        """);

    assertThat(rows(results))
        .containsExactly(
            "x s.csv used 3 7", "y s.csv used 3 70", "up: discount curve c.csv used 1 0.25");
  }

  private static List<String> rows(Results results) {
    return results.rows(InputRow.TABLE).stream()
        .map(
            row ->
                Words.format(
                    "%s %s %s %s %s",
                    row.entry().unit(),
                    row.source(),
                    row.entry().outcome().words(),
                    row.entry().rows(),
                    row.entry().amount()))
        .toList();
  }
}
