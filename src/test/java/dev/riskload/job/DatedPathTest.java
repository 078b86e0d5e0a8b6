package dev.riskload.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskload.input.InputException;
import dev.riskload.run.Job;
import dev.riskload.testing.Jobs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatedPathTest {
  @TempDir Path folder;

  private Job read(String path) {
    return Jobs.read(
        folder,
        "valuation_date: 2026-09-03\nrisks:\n  a: {model: sample, column: x, file: "
            + path
            + "}\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{valuation_date}.csv | 2026-09-03.csv",
        "{valuation_date:yyyyMM}-{valuation_date:dd}.csv | 202609-03.csv",
        "{valuation_date:yyyy'Q'Q}.csv | 2026Q3.csv",
        "{valuation_date:d MMM yy}.csv | 3 Sep 26.csv",
        "{draft} $1 {valuation_date}.csv | {draft} $1 2026-09-03.csv",
        "{valuation_date}.csv | {valuation_date}.csv"
      })
  void theFileThatIsRead(String path, String name) {
    Path file = Jobs.write(folder, name, "x\n1\n2\n");
    assertThat(read('"' + path + '"').checksums()).containsKey(file.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"YYYYMM", "yyyymm", "yyyyMMDD", "", "ddd", "yyy"})
  void aFormatThatWouldMisleadIsRefused(String format) {
    assertThatThrownBy(() -> read("\"{valuation_date:" + format + "}.csv\""))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("job.yaml:3: risks.a.file has the date format");
  }

  @Test
  void anUnquotedPathIsExplained() {
    assertThatThrownBy(() -> read("data/{valuation_date}.csv")).hasMessageContaining("in quotes");
  }
}
