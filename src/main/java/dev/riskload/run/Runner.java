package dev.riskload.run;

import dev.riskload.engine.Engine;
import dev.riskload.engine.SparkEngine;
import dev.riskload.input.Location;
import dev.riskload.job.JobFiles;
import dev.riskload.job.JobSource;
import dev.riskload.output.PartedTable;
import dev.riskload.output.store.Partition;
import dev.riskload.output.store.Publication;
import dev.riskload.output.store.ResultStore;
import dev.riskload.output.store.ScenarioFiles;
import dev.riskload.output.store.StoredResults;
import dev.riskload.output.store.StoredRun;
import dev.riskload.valuation.Archive;
import dev.riskload.valuation.PendingValuation;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Study;
import dev.riskload.valuation.Valuation;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Checks, runs and repeats jobs. They share one Spark session, started when one needs it. */
public final class Runner implements AutoCloseable {
  /** A run whose tables and report are in place. */
  public record Published(RunRecord run, Location report) {}

  /** A job that has passed every check that needs no simulation. Identifiers sort by time. */
  record PendingRun(String id, Instant started, Job job, PendingValuation valuation) {}

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmssSSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final JobLoader loader;
  private final @Nullable String master;
  private final Consumer<String> notices;
  private @Nullable SparkCluster cluster;

  /**
   * @param master null for spark-submit's, or else embedded Spark
   * @param notices takes lines of progress, and warnings
   */
  public Runner(JobLoader loader, @Nullable String master, Consumer<String> notices) {
    SparkCluster.requireValidMaster(master);
    this.loader = loader;
    this.master = master;
    this.notices = notices;
  }

  /** What was read from a job and fitted to its data. */
  public String check(JobSource source) {
    PendingRun pending = prepare(source, true);
    return JobDescription.of(pending.job(), pending.valuation().calibrated());
  }

  /** {@code patience} is how long to wait for another run of the same job and date. */
  public Published run(JobSource source, Location folder, Duration patience) throws IOException {
    PendingRun pending = prepare(source, true);
    return publish(pending, ResultStore.open(folder, notices), patience);
  }

  /** Parses and loads a job, and gives its warnings if it is to be done {@code aloud}. */
  PendingRun prepare(JobSource source, boolean aloud) {
    Instant started = Instant.now();
    Job job = loader.load(source);
    warn(aloud ? job.warnings() : List.of());
    String id = TIME.format(started) + "-" + UUID.randomUUID().toString().substring(0, 8);
    return new PendingRun(id, started, job, job.prepare());
  }

  Published publish(PendingRun pending, ResultStore store, Duration patience) throws IOException {
    var partition = new Partition(pending.job().name(), pending.job().valuationDate());
    try (Publication publication = store.begin(partition, pending.id(), patience)) {
      List<String> late = new ArrayList<>();
      Job job = withHistory(pending.job(), store.stored(), Optional.empty(), late::add);
      RunRecord run = value(pending, job, late);
      for (PartedTable<?> table : run.results().parted()) {
        ScenarioFiles.write(
            table, run.id(), publication.scenarioFolder(), engine(job, new ArrayList<>()));
      }
      publication.attachReport(Report.of(run));
      List<String> warnings = run.results().warnings();
      warn(warnings.subList(job.warnings().size(), warnings.size()));
      publication.publish(run.tables());
      return new Published(run, publication.report().orElseThrow());
    }
  }

  /** The job, once its studies have taken what they need from a folder of results. */
  Job withHistory(
      Job job, StoredResults stored, Optional<StoredRun> repeated, Consumer<String> warnings)
      throws IOException {
    var archive =
        new Archive(
            stored, repeated, source -> loader.assumptions(source, new JobFiles()), warnings);
    List<Study> studies = new ArrayList<>();
    for (Study study : job.studies()) {
      studies.add(study.given(archive));
    }
    return job.withStudies(studies);
  }

  RunRecord value(PendingRun pending, Job job, List<String> warnings) {
    List<Progress> studied = new ArrayList<>();
    // YARN fails an application that never starts Spark.
    boolean usesSpark = pending.valuation().needsEngine() || SparkCluster.isSubmitted();
    if (usesSpark) {
      cluster(job);
    }
    Instant begun = Instant.now();
    Valuation valuation = pending.valuation().simulate(engine(job, studied));
    double seconds = secondsSince(begun);
    studied.clear();
    Results results = job.results(valuation).plus(found -> warnings.forEach(found::warn));
    usesSpark |= !studied.isEmpty();
    return new RunRecord(
        pending.id(),
        job,
        results,
        Bundled.version(),
        pending.started(),
        usesSpark
            ? cluster(job).platform(valuation.distributions().kernels())
            : RunRecord.Platform.NONE,
        usesSpark ? seconds + studied.stream().mapToDouble(Progress::seconds).sum() : 0,
        secondsSince(pending.started()));
  }

  void notice(String line) {
    notices.accept(line);
  }

  private void warn(List<String> warnings) {
    warnings.forEach(warning -> notice("warning: " + warning));
  }

  /** The progress of each piece of work is added to {@code begun}. */
  private Engine engine(Job job, List<Progress> begun) {
    return new SparkEngine(
        () -> cluster(job).context(),
        work -> {
          begun.add(new Progress(work, notices));
          return begun.get(begun.size() - 1);
        });
  }

  private SparkCluster cluster(Job job) {
    if (cluster == null) {
      notice("Starting Spark");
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
