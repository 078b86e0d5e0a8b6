package dev.riskload.testing;

import dev.riskload.distribution.Estimate;
import dev.riskload.engine.Engine;
import dev.riskload.input.Location;
import dev.riskload.job.Assignment;
import dev.riskload.job.JobSource;
import dev.riskload.run.Job;
import dev.riskload.run.JobLoader;
import dev.riskload.run.RunRecord;
import dev.riskload.study.change.ChangeStudy;
import dev.riskload.study.change.EarlierValuation;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Study;
import dev.riskload.valuation.capital.Allocation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads and values jobs in this JVM, without Spark. */
public final class Jobs {
  private Jobs() {}

  public static Path write(Path folder, String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Saves the text as job.yaml in the folder, and reads it. */
  public static Job read(Path folder, String yaml, String... assignments) {
    return load(write(folder, "job.yaml", yaml), assignments);
  }

  public static Job load(Path file, String... assignments) {
    return JobLoader.STANDARD.load(source(file, assignments));
  }

  public static JobSource source(Path file, String... assignments) {
    return new JobSource(
        Location.of(file.toString()),
        Optional.empty(),
        Arrays.stream(assignments).map(Assignment::parse).toList());
  }

  public static Results value(Path folder, String yaml, String... assignments) {
    return value(read(folder, yaml, assignments));
  }

  public static Results value(Job job) {
    return value(job, Engine.HERE);
  }

  public static Results value(Job job, Engine engine) {
    return job.results(job.prepare().simulate(engine));
  }

  /** A job with an analysis of change from another, which need not be stored. */
  public static Job since(Job then, Job now) {
    var opening =
        new EarlierValuation(
            "then",
            then.assumptions(),
            then.basis(),
            then.prepare().simulate(Engine.HERE).figures());
    Stream<Study> studies =
        now.studies().stream()
            .map(
                study ->
                    study instanceof ChangeStudy change
                        ? new ChangeStudy(
                            change.partition(), change.since(), Optional.of(opening), List.of())
                        : study);
    return now.withStudies(studies.toList());
  }

  /** A run with a made-up record. */
  public static RunRecord run(String id, Job job, Results results) {
    var platform =
        job.prepare().needsEngine()
            ? new RunRecord.Platform("4", "local", 2, "scalar")
            : RunRecord.Platform.NONE;
    return new RunRecord(
        id, job, results, "1.2.3", Instant.parse("2026-10-01T02:03:04Z"), platform, 1, 2);
  }

  public static double parameter(Job job, String unit, String name) {
    return job.parameters().stream()
        .filter(p -> p.unit().equals(unit) && p.name().equals(name))
        .findFirst()
        .orElseThrow()
        .value();
  }

  public static Estimate parameter(Results results, String unit, String name) {
    return results.parameter(unit, name).orElseThrow();
  }

  /** That of the job's first risk. */
  public static double bestEstimate(Job job) {
    return job.basis().book().risks().get(0).mean().orElseThrow().bestEstimate();
  }

  public static Estimate measure(Results results, String unit, String measure, double level) {
    return results.measure(unit, measure, level).orElseThrow();
  }

  public static Allocation allocation(Results results, String unit, String method) {
    return Allocation.by(method, results).stream()
        .filter(row -> row.position().unit().equals(unit))
        .findFirst()
        .orElseThrow();
  }
}
