package dev.riskload.cli;

import dev.riskload.input.Location;
import dev.riskload.input.Place;
import dev.riskload.job.Assignment;
import dev.riskload.job.JobSource;
import dev.riskload.job.Specification;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The job file, and the options that change it. */
final class JobOptions {

  @Parameters(paramLabel = "JOB.yaml", description = "The job file: a path or a Hadoop URI.")
  String file = "";

  @Option(
      names = "--valuation-date",
      paramLabel = "DATE",
      description = "Replaces valuation_date, as 2026-09-30.")
  @Nullable String valuationDate;

  @Option(names = "--paths", paramLabel = "N", description = "Replaces simulation.paths, as 1e7.")
  @Nullable String paths;

  @Option(names = "--seed", paramLabel = "S", description = "Replaces simulation.seed.")
  @Nullable String seed;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Sets any key, as risks.motor.amount=120. The value is YAML; null removes the key.")
  List<String> assignments = new ArrayList<>();

  JobSource source() {
    return source("--valuation-date", valuationDate);
  }

  /** The job at one date of a range. */
  JobSource sourceAt(LocalDate date) {
    return source("--from", date.toString()).lookingBack();
  }

  private JobSource source(String dateOption, @Nullable String date) {
    List<Assignment> changes =
        new ArrayList<>(assignments.stream().map(Assignment::parse).toList());
    add(changes, dateOption, Specification.DATE.name(), date);
    add(changes, "--paths", "simulation.paths", paths);
    add(changes, "--seed", "simulation.seed", seed);
    return new JobSource(Location.of(file), Optional.empty(), changes);
  }

  void requireNoDate() {
    Stream<String> keys = assignments.stream().map(each -> Assignment.parse(each).path());
    if (valuationDate != null || keys.anyMatch(Specification.DATE.name()::equals)) {
      throw Place.of("--from")
          .error("a valuation date is also given. Give either that or a range of dates.");
    }
  }

  private static void add(
      List<Assignment> changes, String option, String path, @Nullable String value) {
    if (value != null && value.isBlank()) {
      throw Place.of(option).error("the value is empty. Give one, or leave the option out.");
    }
    if (value != null) {
      changes.add(new Assignment(option, path, value));
    }
  }
}
