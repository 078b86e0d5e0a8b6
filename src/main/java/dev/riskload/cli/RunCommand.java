package dev.riskload.cli;

import dev.riskload.input.Location;
import dev.riskload.input.Place;
import dev.riskload.run.Backfill;
import dev.riskload.run.Runner;
import dev.riskload.run.Summary;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code riskload run}. */
@Command(
    name = "run",
    description = "Value a job, print a summary, and write the Parquet tables and a report.")
final class RunCommand extends Subcommand {
  @Mixin JobOptions jobOptions = new JobOptions();
  @Mixin DateRange range = new DateRange();
  @Mixin OutputOption output = new OutputOption();
  @Mixin MasterOption master = new MasterOption();

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      description =
          "How long to wait for another run of the same job and date. Default: ${DEFAULT-VALUE}.")
  int waitSeconds = 600;

  @Override
  int execute() throws IOException {
    if (waitSeconds < 0) {
      throw Place.of("--wait").error("the value is negative. Give 0 or more seconds.");
    }
    Location folder = output.location();
    Duration patience = Duration.ofSeconds(waitSeconds);
    try (Runner runner = runner(master.url)) {
      if (range.isGiven()) {
        List<LocalDate> dates = range.dates();
        jobOptions.requireNoDate();
        new Backfill(runner, jobOptions::sourceAt, dates, Place.of(jobOptions.file))
            .run(folder, patience, this::summarise);
      } else {
        summarise(runner.run(jobOptions.source(), folder, patience));
      }
    }
    return 0;
  }

  private void summarise(Runner.Published published) {
    print(Summary.of(published.run()));
    print("Wrote run " + published.run().id() + " to " + output.folder);
    print("The report is " + published.report());
  }
}
