package dev.riskload.cli;

import static dev.riskload.testing.Checks.assertPrinted;
import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.testing.Command;
import dev.riskload.testing.DuckDb;
import dev.riskload.testing.Jobs;
import dev.riskload.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The built product, started as users start it. */
@Tag("slow")
class LauncherIT {
  private static final Path SCRIPT = Path.of("scripts/riskload").toAbsolutePath();
  private static final Path JOB = Path.of("jobs/portfolio.yaml").toAbsolutePath();
  private static final Path SPARK_HOME = Path.of("target/spark").toAbsolutePath();
  private static final int PATHS = 300_007;

  @TempDir static Path folder;
  private static Command embedded;
  private static List<List<Object>> figures;

  @BeforeAll
  static void runEmbedded() {
    embedded =
        Command.process(
            folder, Map.of(), SCRIPT, "run", JOB, "--paths", PATHS, "--master", "local[2]");
    embedded.assertDone();
    figures = DuckDb.figures(folder.resolve("output"));
  }

  @Test
  void resultsGoToStandardOutputAndSparkIsQuiet() {
    assertThat(embedded.out())
        .contains("Fair values", "workers-comp", "Allocation, to ultimate", "Wrote run");
    assertThat(embedded.err()).contains("100%").doesNotContain("INFO", "WARN ", "log4j");
    assertThat(figures).hasSizeGreaterThan(1000);
    assertThat(DuckDb.column(folder.resolve("output"), "select kernel from runs"))
        .singleElement()
        .asString()
        .startsWith("vector");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "local[1] | scalar | | scalar",
        "local[2] | | -XX:MaxVectorSize=16 | vector-128",
        "local-cluster[2,1,1024] | scalar | | vector"
      })
  void anyClusterAndKernelGivesTheSameBits(
      String master, String kernel, String options, String kernelUsed, @TempDir Path output) {
    Map<String, String> environment =
        Map.of(
            "RISKLOAD_KERNEL",
            Objects.toString(kernel, ""),
            "RISKLOAD_JAVA_OPTS",
            Objects.toString(options, ""));
    Command.process(
            folder,
            environment,
            SCRIPT,
            "run",
            JOB,
            "--paths",
            PATHS,
            "--master",
            master,
            "--output",
            output)
        .assertDone();
    assertThat(DuckDb.column(output, "select master || ' ' || kernel from runs"))
        .singleElement()
        .asString()
        .startsWith(master + " " + kernelUsed);
    assertThat(DuckDb.figures(output)).isEqualTo(figures);
  }

  @Test
  void theSameJarUnderSparkSubmitGivesTheSameBits(@TempDir Path output) {
    Command submit =
        Command.process(
            folder,
            Map.of("SPARK_HOME", SPARK_HOME.toString(), "SPARK_LOCAL_IP", "127.0.0.1"),
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "@" + Path.of("conf/jvm.options").toAbsolutePath(),
            "-cp",
            SPARK_HOME.resolve("jars") + "/*",
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local[1]",
            Path.of("target/riskload.jar").toAbsolutePath(),
            "run",
            JOB,
            "--paths",
            PATHS,
            "--output",
            output.toUri());
    submit.assertDone();
    assertThat(submit.err()).doesNotContain("INFO");
    assertThat(DuckDb.column(output, "select master from runs")).containsExactly("local[1]");
    assertThat(DuckDb.figures(output)).isEqualTo(figures);
  }

  @Test
  void aBadJobExitsWithStatusTwoAndLeavesTheOutputAlone() throws IOException {
    Jobs.write(folder, "bad.yaml", Files.readString(JOB).replace("0.45, 0.25", "0.40, 0.25"));
    Command run = Command.process(folder, Map.of(), SCRIPT, "run", "bad.yaml");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .containsPattern("bad.yaml:\\d+: risks.motor.pattern sums to 0.95")
        .doesNotContain("Spark");
    assertThat(DuckDb.figures(folder.resolve("output"))).isEqualTo(figures);
  }

  @Test
  void theIndustrysTrianglesRunToParquet(@TempDir Path output) {
    Shared.file("data/schedule-p/clrd.csv");
    Command.process(
            folder,
            Map.of(),
            SCRIPT,
            "run",
            JOB.resolveSibling("schedule-p.yaml"),
            "--set",
            "risks.lines.estimate.method=chain_ladder",
            "--output",
            output)
        .assertDone();
    assertPrinted(
        (double)
            DuckDb.column(
                    output,
                    "select expected from fair_value where unit = 'total' and method = 'transform'")
                .get(0),
        "25,162,040.4");
  }
}
