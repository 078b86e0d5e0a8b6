package dev.riskload.risk.reserve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.input.InputException;
import dev.riskload.run.Job;
import dev.riskload.testing.Checks;
import dev.riskload.testing.Jobs;
import dev.riskload.testing.Reconciled;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The same payments, however they are saved, give their reserve or a refusal, and no other number.
 */
class AnyCalendarTest {
  private static final int FILES = Integer.getInteger("files", 1000);

  @TempDir Path folder;

  @Test
  void eachFileGivesTheKnownReserveOrAsksForAKeyThatDoes() {
    Map<String, Integer> asked = new TreeMap<>();
    List<String> faults = new ArrayList<>();
    int refused = 0;
    for (int seed = 0; seed < FILES; seed++) {
      var export = new RandomExport(seed);
      try {
        refused += read(export, asked) ? 0 : 1;
      } catch (AssertionError | RuntimeException fault) {
        faults.add(
            "seed %d, %s at %s: %s\n%s"
                .formatted(
                    seed,
                    export.keys,
                    export.valuationDate,
                    fault.getMessage(),
                    export
                        .text
                        .lines()
                        .limit(5)
                        .map(line -> line.substring(0, Math.min(90, line.length())))
                        .collect(Collectors.joining(" | "))));
      }
    }
    System.out.printf(
        "Of %d files, %d were refused at first. Keys asked for: %s%n", FILES, refused, asked);

    assertThat(faults).isEmpty();
    assertThat(refused).isLessThan(FILES / 2);
  }

  /** Returns whether it took no further key. */
  private boolean read(RandomExport export, Map<String, Integer> asked) {
    Jobs.write(folder, "t.csv", export.text);
    List<String> keys = new ArrayList<>(export.keys);
    while (true) {
      try {
        assertRight(
            export,
            Jobs.read(
                folder,
                """
            valuation_date: %s
            discount: {rate: 4%%}
            pricing: {lambda: 0}
            risks:
              line: {model: reserve, volatility: 0.1, triangle: {file: t.csv, origin_basis: underwriting, roll_forward: false, %s}}
            """
                    .formatted(export.valuationDate, String.join(", ", keys))));
        return keys.equals(export.keys);
      } catch (InputException refusal) {
        var answer =
            export.answers.entrySet().stream()
                .filter(
                    key ->
                        refusal.getMessage().contains("`" + key.getKey())
                            && !keys.contains(key.getKey() + ": " + key.getValue()))
                .findFirst()
                .orElseThrow(() -> refusal);
        keys.add(answer.getKey() + ": " + answer.getValue());
        asked.merge(answer.getKey(), 1, Integer::sum);
      }
    }
  }

  private static void assertRight(RandomExport export, Job job) {
    Books.Truth truth = export.books.truth(export.period, export.step, export.lastUsed);
    Checks.assertRelative(Jobs.parameter(job, "line", "paid_to_date"), truth.paidToDate(), 1e-12);
    Checks.assertRelative(Jobs.parameter(job, "line", "reserve"), truth.reserve(), 1e-10);
    // Numbers for origins and lags cannot show how long a period is.
    if (job.warnings().stream().noneMatch(warning -> warning.contains("only numbered"))) {
      Checks.assertRelative(Jobs.bestEstimate(job), truth.presentValue(), 1e-10);
    }
    boolean stale =
        export.valuationDate.isAfter(
            export.books.first().plusMonths(export.lastUsed).atEndOfMonth());
    assertThat(job.warnings())
        .allMatch(warning -> warning.matches(".*(only numbered|'Prior').*") || stale);
    assertThat(
            job.warnings().stream()
                .anyMatch(
                    warning ->
                        warning.matches(".*(the triangle ends on|the year in which it starts).*")))
        .isEqualTo(stale);
    Reconciled.assertAddsUp(job, export.text);
  }
}
