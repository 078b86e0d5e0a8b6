package dev.riskload.cli;

import dev.riskload.engine.Engine;
import dev.riskload.engine.SparkEngine;
import dev.riskload.input.InputException;
import dev.riskload.job.Job;
import dev.riskload.valuation.EarlierValuation;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Run;
import dev.riskload.valuation.Valuation;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Values jobs one after another, for a run, a back-fill or a verification. They share one Spark
 * session, which starts when the first needs it.
 */
final class Valuer implements AutoCloseable {
  static final String NO_CHANGE = "there is no analysis of change. ";

  record Valued(Results results, Run run) {
    boolean simulated() {
      return !run.platform().kernel().equals(Run.Platform.NONE.kernel());
    }
  }

  private final @Nullable String master;
  private final PrintWriter err;
  private @Nullable SparkCluster cluster;
  private boolean usedSpark;

  Valuer(@Nullable String master, PrintWriter err) {
    SparkCluster.requireValidMaster(master);
    this.master = master;
    this.err = err;
  }

  /** {@code earlier} is where an analysis of change starts. */
  Valued value(PendingRun pending, Optional<EarlierValuation> earlier) {
    Job job = pending.job();
    Valuation valuation = pending.valuation();
    usedSpark = false;
    // YARN fails an application that never starts Spark.
    if (valuation.needsEngine() || SparkCluster.isSubmitted()) {
      cluster(job);
    }
    Instant begun = Instant.now();
    List<String> kernels = valuation.simulate(engine(job));
    double simulationSeconds = secondsSince(begun);
    Results results = valuation.results();
    try {
      earlier.ifPresent(then -> results.change().addAll(valuation.changeSince(then, engine(job))));
    } catch (InputException | IllegalArgumentException unpriceable) {
      // A stage mixes two sound jobs into one that need not be, and that must not cost the run.
      results
          .warnings()
          .add(
              NO_CHANGE
                  + "Both valuations stand, but a stage between them, with the earlier pricings, cannot be valued: "
                  + unpriceable.getMessage());
    }
    return new Valued(
        results,
        new Run(
            pending.id(),
            Bundled.version(),
            pending.started(),
            usedSpark ? cluster(job).platform(kernels) : Run.Platform.NONE,
            usedSpark ? simulationSeconds : 0,
            secondsSince(pending.started())));
  }

  Engine engine(Job job) {
    return new SparkEngine(() -> cluster(job).context(), work -> new Progress(work, err));
  }

  private SparkCluster cluster(Job job) {
    usedSpark = true;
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
