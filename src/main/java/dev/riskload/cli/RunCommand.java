package dev.riskload.cli;

import dev.riskload.input.Location;
import dev.riskload.input.Place;
import dev.riskload.job.Job;
import dev.riskload.report.HtmlReport;
import dev.riskload.report.PastValuation;
import dev.riskload.report.Summary;
import dev.riskload.store.Partition;
import dev.riskload.store.Publication;
import dev.riskload.store.ResultStore;
import dev.riskload.store.ScenarioFiles;
import dev.riskload.valuation.ScenarioExport;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code riskload run}. */
@Command(
    name = "run",
    description = "Value a job, print a summary, and write the Parquet tables and a report.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RunCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @ParentCommand Commands parent;
  @Mixin JobOptions jobOptions;
  @Mixin DateRange range;
  @Mixin OutputOption output;
  @Mixin MasterOption master;

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      description =
          "How long to wait for another run of the same job and date. Default: ${DEFAULT-VALUE}.")
  int waitSeconds = 600;

  @Override
  public Integer call() throws IOException {
    Logging.configure(parent.verbose);
    if (waitSeconds < 0) {
      throw Place.of("--wait").error("the value is negative. Give 0 or more seconds.");
    }
    Location folder = output.location();
    try (var valuer = new Valuer(master.url, err())) {
      if (range.isGiven()) {
        var backfill = new Backfill(jobOptions, range.dates(), err());
        backfill.validate();
        ResultStore store = ResultStore.open(folder, this::notice);
        backfill.run(pending -> publish(pending, valuer, store));
      } else {
        PendingRun pending = PendingRun.of(() -> jobOptions.read(err()));
        publish(pending, valuer, ResultStore.open(folder, this::notice));
      }
    }
    return 0;
  }

  private void publish(PendingRun pending, Valuer valuer, ResultStore store) throws IOException {
    Job job = pending.job();
    try (Publication publication =
        store.begin(Partition.of(job), pending.id(), Duration.ofSeconds(waitSeconds))) {
      List<String> late = new ArrayList<>();
      Valuer.Valued valued =
          valuer.value(pending, JobHistory.forChange(store.stored(), job, late::add));
      Optional<ScenarioExport> export = pending.valuation().export();
      if (export.isPresent()) {
        ScenarioFiles.write(
            export.get(), pending.id(), publication.scenarioFolder(), valuer.engine(job));
      }
      List<PastValuation> history = JobHistory.forReport(store.stored(), job, late::add);
      JobHistory.warnOfRestatement(store.stored(), job, late::add);
      List<String> warnings = valued.results().warnings();
      warnings.addAll(late);
      publication.attachReport(HtmlReport.of(job, valued.results(), valued.run(), history));
      JobOptions.warn(warnings.subList(job.warnings().size(), warnings.size()), err());
      publication.publish(job, valued.results(), valued.run());

      PrintWriter out = spec.commandLine().getOut();
      out.println(Summary.of(job, valued.results(), valued.simulated()));
      out.println("Wrote run " + pending.id() + " to " + output.folder);
      publication.report().ifPresent(report -> out.println("The report is " + report));
      out.flush();
    }
  }

  private void notice(String line) {
    err().println(line);
    err().flush();
  }

  private PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
