package dev.riskload.cli;

import dev.riskload.input.Location;
import dev.riskload.input.Place;
import dev.riskload.job.Change;
import dev.riskload.job.Job;
import dev.riskload.job.JobReader;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The job file, and the options that change it. */
final class JobOptions {
  private static final String DATE_KEY = "valuation_date";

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

  /** Reads the job, and prints its warnings. */
  Job read(PrintWriter err) {
    Job job = read("--valuation-date", valuationDate);
    warn(job.warnings(), err);
    return job;
  }

  /** Reads the job at one date of a range. */
  Job readAt(LocalDate date) {
    return read("--from", date.toString());
  }

  void requireNoDate() {
    if (valuationDate != null
        || assignments.stream().anyMatch(each -> Change.parse(each).path().equals(DATE_KEY))) {
      throw Place.of("--from")
          .error("a valuation date is also given. Give either that or a range of dates.");
    }
  }

  private Job read(String dateOption, @Nullable String date) {
    List<Change> changes = new ArrayList<>(assignments.stream().map(Change::parse).toList());
    add(changes, dateOption, DATE_KEY, date);
    add(changes, "--paths", "simulation.paths", paths);
    add(changes, "--seed", "simulation.seed", seed);
    return JobReader.read(Location.of(file), changes);
  }

  static void warn(List<String> warnings, PrintWriter err) {
    warnings.forEach(warning -> err.println("warning: " + warning));
    err.flush();
  }

  private static void add(
      List<Change> changes, String option, String path, @Nullable String value) {
    if (value != null && value.isBlank()) {
      throw Place.of(option).error("the value is empty. Give one, or leave the option out.");
    }
    if (value != null) {
      changes.add(new Change(option, path, value));
    }
  }
}
