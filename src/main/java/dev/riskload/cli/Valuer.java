package dev.riskload.cli;

import dev.riskload.engine.SparkEngine;
import dev.riskload.job.Job;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Run;
import dev.riskload.valuation.Valuation;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Values jobs one after another, for a run, a back-fill or a verification. They share one Spark
 * session, which starts when the first needs it.
 */
final class Valuer implements AutoCloseable {
  record Valued(Results results, Run run) {
    boolean simulated() {
      return !run.platform().kernel().equals(Run.Platform.NONE.kernel());
    }
  }

  private final @Nullable String master;
  private final PrintWriter err;
  private @Nullable SparkCluster cluster;

  Valuer(@Nullable String master, PrintWriter err) {
    SparkCluster.requireValidMaster(master);
    this.master = master;
    this.err = err;
  }

  Valued value(PendingRun pending) {
    Job job = pending.job();
    Valuation valuation = pending.valuation();
    Run.Platform platform = Run.Platform.NONE;
    double simulationSeconds = 0;
    // YARN fails an application that never starts Spark.
    if (valuation.needsEngine() || SparkCluster.isSubmitted()) {
      SparkCluster spark = cluster(job);
      Instant begun = Instant.now();
      var engine = new SparkEngine(spark.context(), work -> new Progress(work, err));
      platform = spark.platform(valuation.simulate(engine));
      simulationSeconds = secondsSince(begun);
    }
    Results results = valuation.results();
    return new Valued(
        results,
        new Run(
            pending.id(),
            Bundled.version(),
            pending.started(),
            platform,
            simulationSeconds,
            secondsSince(pending.started())));
  }

  private SparkCluster cluster(Job job) {
    if (cluster == null) {
      err.println("Starting Spark");
      err.flush();
      cluster = SparkCluster.start(job.name(), master);
    }
    return cluster;
  }

  private static double secondsSince(Instant start) {
    return Duration.between(start, Instant.now()).toMillis() / 1000.0;
  }

  @Override
  public void close() {
    if (cluster != null) {
      cluster.close();
    }
  }
}
