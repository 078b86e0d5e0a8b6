package dev.riskload.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.input.Location;
import dev.riskload.job.JobSource;
import dev.riskload.testing.Command;
import dev.riskload.testing.DuckDb;
import dev.riskload.testing.Jobs;
import dev.riskload.testing.StoredFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyTest {
  @TempDir Path folder;
  private StoredFixture stored;

  @BeforeEach
  void write() {
    stored = new StoredFixture(folder);
  }

  private String refusal() {
    Command verify = stored.command("verify");
    assertThat(verify.status()).as(verify.err()).isEqualTo(1);
    return verify.out();
  }

  @Test
  void aRunIsRepeatedWithItsOptionsAndWithoutItsJobFileAndNothingIsWritten() throws IOException {
    stored.run("--set", "pricing.lambda=0.7");
    Files.delete(stored.job);
    Map<Path, Long> before = stored.snapshot();
    Command verify = stored.command("verify");
    verify.assertDone();
    assertThat(verify.out())
        .contains("1 file, unchanged", "fair_value: 4 rows, the same", "Verified");
    assertThat(stored.snapshot()).isEqualTo(before);
  }

  @Test
  void aSimulatedRunIsRepeatedOnOtherCores() {
    stored
        .command("run", "jobs/portfolio.yaml", "--paths", 3000, "--master", "local[2]")
        .assertDone();
    assertThat(DuckDb.column(stored.output, "select job_file from runs"))
        .containsExactly(Path.of("jobs/portfolio.yaml").toAbsolutePath().toString());
    Command verify = stored.command("verify", "--master", "local[1]");
    verify.assertDone();
    assertThat(verify.err()).contains("Starting Spark");
  }

  @Test
  void aSupersededRunIsFoundByItsIdentifier() {
    String first = stored.run("--set", "pricing.lambda=0.7");
    stored.run();
    Command verify = stored.command("verify", "--run", first);
    verify.assertDone();
    assertThat(verify.out()).contains(first, "superseded", "Verified");
    assertThat(stored.command("verify", "--run", "nosuch").status()).isEqualTo(2);
  }

  @Test
  void aChangedOrMissingInputIsNamed() throws IOException {
    stored.run();
    Files.writeString(stored.losses, "loss\n1\n2\n4\n8\n");
    assertThat(refusal()).contains(stored.losses + " has changed");
    Files.delete(stored.losses);
    assertThat(refusal()).contains(stored.losses + " is missing");
  }

  @Test
  void aFileAddedToAFolderOfInputsIsNamed() throws IOException {
    Path parts = Files.createDirectory(folder.resolve("parts"));
    StoredFixture.execute("copy (select range as loss from range(9)) to '" + parts + "/a.parquet'");
    stored.run("--set", "risks.fire.file=parts");
    Files.copy(parts.resolve("a.parquet"), parts.resolve("b.parquet"));
    assertThat(refusal()).contains(parts.resolve("b.parquet") + " is new");
  }

  @Test
  void theLastBitOfOneFigureIsNoticedWithinARelease() throws IOException {
    stored.run();
    stored.rewrite(
        "fair_value",
        "select * replace (if(unit = 'fire', nextafter(risk_load, 99), risk_load) as risk_load) from stored");
    assertThat(refusal())
        .contains("fair_value: row 1 (unit 'fire'", "column risk_load: stored", "Both runs are by");
    stored.rewrite("runs", "select * replace ('0.0.9' as product_version) from stored");
    Command earlier = stored.command("verify");
    earlier.assertDone();
    assertThat(earlier.out())
        .contains(
            "The run was by riskload 0.0.9",
            "agree within their standard errors",
            "not the same bits");
  }

  @Test
  void lostRowsLostTablesAndStrangersRowsAreNoticed() throws IOException {
    stored.run();
    stored.rewrite("fair_value", "from stored where unit <> 'total'");
    stored.rewrite("distribution", "select * replace ('stranger' as run_id) from stored");
    stored.rewrite("risk_measures", "select * exclude (level) from stored");
    Files.delete(stored.file("allocation"));
    Files.writeString(stored.file("parameters"), "junk");
    assertThat(refusal())
        .contains(
            "fair_value: a row (unit 'total'",
            "distribution: it holds the rows of another run, stranger",
            "allocation: the stored table is missing",
            "risk_measures: the column level is not stored",
            "is damaged");
  }

  @Test
  void aRunOfTheFirstReleaseIsComparedOnWhatItHas() throws IOException {
    stored.run();
    stored.rewrite(
        "runs",
        "select * exclude (job_file, java_runtime, tables) replace ('0.1.0' as product_version) from stored");
    stored.rewrite("fair_value", "select * exclude (duration) from stored where unit <> 'total'");
    Files.delete(stored.file("allocation"));
    Files.writeString(stored.job, "edited");
    Command verify = stored.command("verify");
    verify.assertDone();
    assertThat(verify.out())
        .contains("fair_value: 3 rows (the repeat has 1 more), the same")
        .doesNotContain(" allocation");
  }

  @Test
  void oneOfSeveralJobsMustBeNamed() {
    stored.run();
    stored.run("--set", "name=second");
    assertThat(stored.command("verify").err()).contains("Name one with --job: book, second");
    stored.command("verify", "--job", "second").assertDone();
  }

  @Test
  void theResolvedTextOfEveryExampleResolvesToItself() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("jobs"))) {
      List<Path> jobs = new ArrayList<>();
      for (Path file : files.filter(path -> path.toString().endsWith(".yaml")).toList()) {
        if (!Files.readString(file).contains("shared/")) {
          jobs.add(file);
        }
      }
      assertThat(jobs)
          .hasSizeGreaterThan(10)
          .allSatisfy(
              file -> {
                Job job = Jobs.load(file);
                Job again =
                    JobLoader.STANDARD.load(
                        new JobSource(
                            Location.of(file.toString()), Optional.of(job.resolved()), List.of()));
                assertThat(again.resolved()).isEqualTo(job.resolved());
                assertThat(again.parameters()).isEqualTo(job.parameters());
              });
    }
  }
}
