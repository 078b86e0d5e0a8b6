package dev.riskload.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.testing.Command;
import dev.riskload.testing.DuckDb;
import dev.riskload.testing.Jobs;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The same jar on Spark 3.5 and Scala 2.12, whose Parquet, Hadoop and Commons are all older. */
@Tag("cluster")
class Spark35IT {
  private static final Path HOME = Path.of("target/spark-3.5").toAbsolutePath();
  private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  @TempDir static Path folder;
  private static Path job;
  private static Map<String, List<List<Object>>> onSpark4;

  @BeforeAll
  static void runOnSpark4() throws IOException {
    writeParquet("small.parquet", 500);
    // Over a million cells, so that the executors read it.
    writeParquet("large.parquet", 520_000);
    writeWorkbook();
    job =
        Jobs.write(
            folder,
            "job.yaml",
            """
            valuation_date: 2026-09-30
            simulation: {paths: 50003}
            pricing: {lambda: 0.3}
            correlation: 0.2
            risks:
              motor: {model: reserve, amount: 100, pattern: [0.5, 0.3, 0.2], volatility: 0.14}
              small: {model: sample, file: small.parquet, column: loss}
              large: {model: sample, file: large.parquet, column: loss}
              sheet: {model: sample, file: sheet.xlsx, column: loss}
            """);
    Path output = folder.resolve("spark-4");
    Command.riskload("run", job, "--output", output).assertDone();
    onSpark4 = MainJob.tables(output);
    assertThat(onSpark4.get("fair_value")).hasSizeGreaterThan(4);
  }

  /** Spark 3.5 adds no vector module: riskload's settings add it to executor processes. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"local[2] | scalar", "local-cluster[1,2,1024] | vector"})
  void itGivesSpark4sBits(String master, String kernel, @TempDir Path output) throws Exception {
    Command run = submit(master, "run", job, "--output", output);
    run.assertDone();
    assertThat(run.err()).doesNotContain("INFO");
    assertThat(DuckDb.column(output, "select spark_version || ' ' || kernel from runs"))
        .singleElement()
        .asString()
        .matches("3\\.5\\.\\d+ " + kernel + ".*");
    assertThat(MainJob.tables(output)).isEqualTo(onSpark4);
  }

  @Test
  void itReadsAndVerifiesARunThatSpark4Stored() throws Exception {
    Command verify = submit("local[2]", "verify", "--output", folder.resolve("spark-4"));
    verify.assertDone();
    assertThat(verify.out()).contains("unchanged").doesNotContain("Not verified");
  }

  /** The suggestion comes from Commons Text, which the jar takes from the cluster. */
  @Test
  void aMisspeltKeyGetsItsSuggestion() throws Exception {
    Command check = submit("local[1]", "check", job, "--set", "risks.motor.volatilty=0.1");
    assertThat(check.status()).as(check.err()).isEqualTo(2);
    assertThat(check.err()).contains("volatilty", "volatility").doesNotContain("Exception");
  }

  /** As bin/spark-submit does: Spark's launcher prints the command, with Spark's JVM options. */
  private static Command submit(String master, Object... arguments) throws Exception {
    Stream<Object> launcher =
        Stream.of(
            JAVA,
            "-cp",
            HOME.resolve("jars") + "/*",
            "org.apache.spark.launcher.Main",
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            master,
            Path.of("target/riskload.jar").toAbsolutePath());
    Command printed = run(Stream.concat(launcher, Stream.of(arguments)).toArray());
    printed.assertDone();
    return run(Stream.of(printed.out().replaceFirst("^\0\n", "").split("\0")).toArray());
  }

  private static Command run(Object[] command) throws Exception {
    var environment =
        Map.of(
            "SPARK_HOME",
            HOME.toString(),
            "SPARK_SCALA_VERSION",
            "2.12",
            "SPARK_LOCAL_IP",
            "127.0.0.1");
    try (var process = new Background(folder, environment, command)) {
      return process.finish();
    }
  }

  private static void writeParquet(String name, int rows) {
    DuckDb.column(
        folder,
        "copy (select i as id, (i * 7919 %% 10007) / 100 as loss from range(%d) t(i)) to '%s'; select 1"
            .formatted(rows, folder.resolve(name)));
  }

  private static void writeWorkbook() throws IOException {
    try (OutputStream file = Files.newOutputStream(folder.resolve("sheet.xlsx"));
        var workbook = new Workbook(file, "test", "1.0")) {
      Worksheet sheet = workbook.newWorksheet("losses");
      sheet.value(0, 0, "loss");
      for (int row = 1; row <= 30; row++) {
        sheet.value(row, 0, row * row);
      }
    }
  }
}
