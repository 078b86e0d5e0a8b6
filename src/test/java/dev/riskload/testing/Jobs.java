package dev.riskload.testing;

import dev.riskload.distribution.Estimate;
import dev.riskload.engine.Engine;
import dev.riskload.input.Location;
import dev.riskload.job.Change;
import dev.riskload.job.Job;
import dev.riskload.job.JobReader;
import dev.riskload.valuation.Allocation;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Valuation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalDouble;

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
    return JobReader.read(
        Location.of(file.toString()), Arrays.stream(assignments).map(Change::parse).toList());
  }

  public static Results value(Path folder, String yaml, String... assignments) {
    return value(read(folder, yaml, assignments));
  }

  public static Results value(Job job) {
    return value(job, Engine.HERE);
  }

  public static Results value(Job job, Engine engine) {
    var valuation = new Valuation(job);
    valuation.simulate(engine);
    return valuation.results();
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

  public static Estimate measure(Results results, String unit, String measure, double level) {
    return results.riskMeasures().stream()
        .filter(
            row ->
                row.unit().equals(unit)
                    && row.measure().equals(measure)
                    && row.level().equals(OptionalDouble.of(level)))
        .findFirst()
        .orElseThrow()
        .value();
  }

  public static Allocation allocation(Results results, String unit, String method) {
    return results.allocations(method).stream()
        .filter(row -> row.position().unit().equals(unit))
        .findFirst()
        .orElseThrow();
  }
}
