package dev.riskload.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.job.Job;
import dev.riskload.testing.Command;
import dev.riskload.testing.DuckDb;
import dev.riskload.testing.Jobs;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Valuation;
import java.nio.file.Path;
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
    var plan = new Plan(job.book(), job.paths(), job.seed());
    Results onSpark =
        Valuation.of(job, plan.results(new SparkEngine(spark, share -> {}).run(plan, tasks)));
    assertThat(onSpark.toString()).isEqualTo(Jobs.value(job).toString());
  }

  @Test
  void theJavaApiBorrowsTheHostsContextAndLeavesItRunning(@TempDir Path output) {
    Command.riskload("run", "jobs/portfolio.yaml", "--paths", 1000, "--output", output)
        .assertDone();
    assertThat(DuckDb.column(output, "select master from runs")).containsExactly("local[2]");
    assertThat(spark.sc().isStopped()).isFalse();
  }
}
