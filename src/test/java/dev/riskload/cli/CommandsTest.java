package dev.riskload.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.testing.Command;
import dev.riskload.testing.Jobs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  @TempDir Path folder;

  @Test
  void helpAndVersion() {
    assertThat(Command.riskload("--help").out()).contains("run", "check", "Exit status");
    assertThat(Command.riskload("run", "--help").out())
        .contains("--output", "--valuation-date", "--paths", "--seed", "--set", "--master");
    assertThat(Command.riskload("--version").out()).matches("riskload \\d+\\.\\d+\\.\\d+\\R");
  }

  @Test
  void checkPrintsWhatWasRead() {
    Command check =
        Command.riskload(
            "check",
            "jobs/portfolio.yaml",
            "--paths",
            "1e7",
            "--seed",
            "5",
            "--valuation-date",
            "2027-01-31");
    check.assertDone();
    assertThat(check.out())
        .contains(
            "portfolio at 2027-01-31: 10,000,000 paths, seed 5",
            "payments 95, 28, 6, -2",
            "The job is valid.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "absent.yaml | there is no file absent.yaml",
        "jobs | cannot read jobs",
        "nosuch://bucket/job.yaml | cannot read nosuch://bucket/job.yaml",
        "jobs/portfolio.yaml --paths many | --paths: simulation.paths is 'many'",
        "jobs/portfolio.yaml --master locl | is not a Spark master",
        "jobs/portfolio.yaml --pths 5 | Unknown option"
      })
  void badInputStopsBeforeSparkAndWritesNothing(String arguments, String message) {
    Path output = folder.resolve("out");
    Command run =
        Command.riskload(
            Stream.concat(Stream.of("run", "--output", output), Arrays.stream(arguments.split(" ")))
                .toArray());
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message).doesNotContain("Starting Spark", "\tat ");
    assertThat(run.out()).isEmpty();
    assertThat(output).doesNotExist();
  }

  @Test
  void anOutputFolderThatCannotBeMadeIsFoundBeforeSpark() {
    Command run =
        Command.riskload(
            "run",
            "jobs/portfolio.yaml",
            "--output",
            Jobs.write(folder, "file", "").resolve("out"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("cannot write to").doesNotContain("Starting Spark");
  }

  @Test
  void aJobGivenAsAUriFindsItsFilesBesideIt() {
    Command check =
        Command.riskload("check", "file:" + Path.of("src/bench/book.yaml").toAbsolutePath());
    check.assertDone();
    assertThat(check.out()).contains("0.42");
  }
}
