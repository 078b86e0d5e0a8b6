package dev.riskload.cli;

import dev.riskload.engine.SparkEngine;
import dev.riskload.input.Location;
import dev.riskload.input.Place;
import dev.riskload.job.Job;
import dev.riskload.report.Summary;
import dev.riskload.store.ResultStore;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Run;
import dev.riskload.valuation.Valuation;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code riskload run}. */
@Command(name = "run", description = "Value a job, print a summary, and write the Parquet tables.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RunCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @ParentCommand Commands parent;
  @Mixin JobOptions jobOptions;

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "Where the tables go: a path or a Hadoop URI. Default: ${DEFAULT-VALUE}.")
  String output = "output";

  @Option(
      names = "--master",
      paramLabel = "URL",
      description =
          "The Spark master. Default: spark-submit's, or else embedded Spark on all cores.")
  @Nullable String master;

  @Override
  public Integer call() throws IOException {
    Instant started = Instant.now();
    PrintWriter err = spec.commandLine().getErr();
    Logging.configure(parent.verbose);
    Job job = jobOptions.read(err);
    var valuation = new Valuation(job);
    SparkCluster.requireValidMaster(master);
    if (output.isBlank()) {
      throw Place.of("--output").error("the value is empty. Name a folder.");
    }
    ResultStore store = ResultStore.open(Location.of(output));

    Run.Platform platform = Run.Platform.NONE;
    double simulationSeconds = 0;
    // YARN fails an application that never starts Spark.
    if (valuation.needsEngine() || SparkCluster.isSubmitted()) {
      err.println("Starting Spark");
      err.flush();
      try (SparkCluster cluster = SparkCluster.start(job.name(), master)) {
        Instant begun = Instant.now();
        platform =
            cluster.platform(
                valuation.simulate(
                    new SparkEngine(cluster.context(), work -> new Progress(work, err))));
        simulationSeconds = secondsSince(begun);
      }
    }

    Results results = valuation.results();
    JobOptions.warn(
        results.warnings().subList(job.warnings().size(), results.warnings().size()), err);
    var run =
        new Run(
            Run.newId(started),
            Bundled.version(),
            started,
            platform,
            simulationSeconds,
            secondsSince(started));
    store.publish(job, results, run);
    spec.commandLine()
        .getOut()
        .println(
            Summary.of(job, results, !platform.kernel().equals(Run.Platform.NONE.kernel()))
                + "\nWrote run "
                + run.id()
                + " to "
                + output);
    return 0;
  }

  private static double secondsSince(Instant start) {
    return Duration.between(start, Instant.now()).toMillis() / 1000.0;
  }
}
