package dev.riskload.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.numeric.Kernel;
import dev.riskload.run.Job;
import dev.riskload.study.dependence.UnitCorrelation;
import dev.riskload.testing.Checks;
import dev.riskload.testing.Command;
import dev.riskload.testing.DuckDb;
import dev.riskload.testing.Jobs;
import dev.riskload.valuation.Results;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparkEngineTest {
  private static JavaSparkContext spark;

  @BeforeAll
  static void startSpark() {
    spark =
        new JavaSparkContext(
            new SparkConf()
                .setMaster("local[2]")
                .setAppName("test")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer"));
  }

  @AfterAll
  static void stopSpark() {
    spark.stop();
  }

  /** Sixteen tasks and more are merged through a shuffle. */
  @ParameterizedTest
  @ValueSource(ints = {1, 8, 16, 64})
  void theNumberOfTasksChangesNoBit(int tasks) {
    Job job = Jobs.load(Path.of("jobs/portfolio.yaml"), "simulation.paths=50001");
    Results onSpark =
        Jobs.value(
            job, work -> new SparkEngine(() -> spark, description -> share -> {}).run(work, tasks));
    assertThat(onSpark.toString()).isEqualTo(Jobs.value(job).toString());
  }

  @Test
  void everyKindOfUnitTravelsToTheExecutors() {
    for (String example :
        List.of(
            "wacek-hedging", "exotic-options", "../group", "../reinsurance", "../catastrophe")) {
      Job job =
          Jobs.load(
              Path.of("jobs/examples", example + ".yaml"),
              "simulation.paths=2000",
              example.startsWith("wacek")
                  ? "correlation=0.6"
                  : "correlation={copula: student_t, degrees_of_freedom: 4}");
      Results onSpark = Jobs.value(job, new SparkEngine(() -> spark, description -> share -> {}));
      Results here = Jobs.value(job);
      assertThat(List.of(onSpark.effort(), onSpark.tables(), onSpark.warnings()))
          .hasToString(List.of(here.effort(), here.tables(), here.warnings()).toString());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"examples/wacek-hedging", "examples/venter", "catastrophe"})
  void theKernelChangesNoBit(String example) {
    Job job = Jobs.load(Path.of("jobs", example + ".yaml"), "simulation.paths=2000");
    assertThat(Jobs.value(job, work -> work.run(0, 1, Kernel.scalar())))
        .hasToString(Jobs.value(job).toString());
  }

  @Test
  void roundsAndStudiesGiveTheSameBitsOnSpark() {
    Job job = Jobs.load(Path.of("jobs/quarterly.yaml"));
    Results onSpark = Jobs.value(job, new SparkEngine(() -> spark, description -> share -> {}));
    Results here = Jobs.value(job);
    assertThat(List.of(onSpark.effort(), onSpark.tables(), onSpark.warnings()))
        .hasToString(List.of(here.effort(), here.tables(), here.warnings()).toString());
  }

  /** The claims make a path long enough for the sample to be left to the executors. */
  @Test
  void aCostlySampleForCorrelationsIsTakenOnSparkWithTheSameBits(@TempDir Path folder) {
    Job job =
        Jobs.read(
            folder,
            """
      simulation: {paths: 6400}
      pricing: {lambda: 0.3}
      correlation: 0.5
      risks:
        claims: {model: compound, frequency: {mean: 5000}, severity: {values: [1]}}
        normal: {model: distribution, distribution: normal, mean: 0, sd: 1}
      """);
    List<String> work = new ArrayList<>();
    Engine engine =
        new SparkEngine(
            () -> spark,
            description -> {
              work.add(description);
              return share -> {};
            });
    List<UnitCorrelation> onSpark = Jobs.value(job, engine).rows(UnitCorrelation.TABLE);
    assertThat(work).contains("Sampling paths for correlations");
    assertThat(onSpark).hasToString(Jobs.value(job).rows(UnitCorrelation.TABLE).toString());
    // So many claims of one size are all but normal, and rise with their driver.
    Checks.assertSimulated(onSpark.get(0).normalScore(), 0.5);
  }

  @Test
  void aBadRowFoundOnAnExecutorIsBadInput(@TempDir Path folder) {
    Jobs.write(folder, "t.csv", "x\n" + "1.5\n".repeat(10_000) + "oops\n");
    Path job =
        Jobs.write(
            folder,
            "job.yaml",
            "risks: {x: {model: sample, file: t.csv, column: x, distributed: true}}");
    Command run = Command.riskload("run", job, "--output", folder.resolve("out"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("Reading", "t.csv:10002: column 'x' has 'oops'");
  }

  @Test
  void theJavaApiBorrowsTheHostsContextAndLeavesItRunning(@TempDir Path output) {
    Command.riskload("run", "jobs/portfolio.yaml", "--paths", 1000, "--output", output)
        .assertDone();
    assertThat(DuckDb.column(output, "select master from runs")).containsExactly("local[2]");
    assertThat(spark.sc().isStopped()).isFalse();
  }
}
