package dev.riskload.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.run.Job;
import dev.riskload.run.Summary;
import dev.riskload.testing.Command;
import dev.riskload.testing.DuckDb;
import dev.riskload.testing.Jobs;
import dev.riskload.testing.Shared;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExampleJobsTest {
  static List<Path> jobs() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("jobs"))) {
      return files.filter(file -> file.toString().endsWith(".yaml")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("jobs")
  void everyJobChecksRunsAndPrints(Path file) throws IOException {
    Pattern.compile("\\.\\./shared/([\\w/.-]+)")
        .matcher(Files.readString(file))
        .results()
        .forEach(match -> Shared.file(match.group(1)));
    Command.riskload("check", file).assertDone();
    Job job = Jobs.load(file, "simulation.paths=20000");
    Results results = Jobs.value(job);
    assertThat(results.rows(FairValue.TABLE))
        .allMatch(
            row -> Double.isFinite(row.fairValue().value() + row.fairValue().standardError()));
    assertThat(Summary.of(Jobs.run("run", job, results)))
        .contains(job.basis().book().units())
        .doesNotContain("NaN");
  }

  @Test
  void anExactJobStartsNoSpark(@TempDir Path output) {
    Command run = Command.riskload("run", "jobs/examples/insco.yaml", "--output", output);
    run.assertDone();
    assertThat(run.err()).doesNotContain("Spark");
    assertThat(DuckDb.column(output, "select unit from review order by rank")).hasSize(3);
    assertThat(DuckDb.column(output, "select count(*) from correlation where std_error = 0"))
        .containsExactly(12L);
  }
}
