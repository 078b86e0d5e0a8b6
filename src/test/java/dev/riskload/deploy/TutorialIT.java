package dev.riskload.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.testing.Checks;
import dev.riskload.testing.Command;
import dev.riskload.testing.DuckDb;
import dev.riskload.testing.Jobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/tutorial.md with the real script, and finds what the page says is printed. */
class TutorialIT {
  @Test
  void everyCommandPrintsWhatThePageShows(@TempDir Path folder) throws IOException {
    for (String date : List.of("06-30", "09-30")) {
      String workbook = "motor-2026-" + date + ".xlsx";
      Files.copy(Path.of("jobs/tutorial", workbook), folder.resolve(workbook));
    }
    Jobs.write(folder, "motor.yaml", Page.examples("tutorial.md", "yaml").get(0));
    List<String> commands = Page.examples("tutorial.md", "sh");
    List<String> printed = Page.examples("tutorial.md", "text");
    assertThat(commands).hasSize(5).hasSameSizeAs(printed);
    for (int step = 0; step < commands.size(); step++) {
      var out = new StringBuilder();
      for (String line : commands.get(step).lines().toList()) {
        String[] words = line.split(" ", -1);
        words[0] = Path.of("scripts", words[0]).toAbsolutePath().toString();
        Command done = Command.process(folder, Map.of(), (Object[]) words);
        done.assertDone();
        assertThat(done.err()).doesNotContain("warning: ");
        out.append(done.out());
      }
      assertThat(out.toString().lines())
          .containsSubsequence(
              printed.get(step).lines().filter(line -> !line.strip().equals("...")).toList());
    }
    // By hand from June's workbook: 72% of 10,560, less the share that the factors from 18 months
    // say is paid.
    double toUltimate =
        24_798
            / 16_059.0
            * (28_124 / 23_874.0)
            * (23_945 / 22_110.0)
            * (17_656 / 17_156.0)
            * (11_832 / 11_698.0)
            * (6_055 / 5_995.0)
            * 1.01;
    Object reserve =
        DuckDb.column(
                folder.resolve("output"),
                "select reserve from origins where origin = '2025' and valuation_date = date '2026-06-30'")
            .get(0);
    Checks.assertRelative((double) reserve, 0.72 * 10_560 * (1 - 1 / toUltimate), 1e-9);
  }
}
