package dev.riskload.cli;

import dev.riskload.job.Job;
import dev.riskload.report.JobDescription;
import dev.riskload.valuation.Valuation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code riskload check}. */
@Command(
    name = "check",
    description = "Validate a job without Spark, and print what was read and fitted.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CheckCommand implements Runnable {
  @Spec CommandSpec spec;
  @ParentCommand Commands parent;
  @Mixin JobOptions jobOptions;

  @Override
  public void run() {
    Logging.configure(parent.verbose);
    Job job = jobOptions.read(spec.commandLine().getErr());
    spec.commandLine()
        .getOut()
        .println(JobDescription.of(job, new Valuation(job).calibrated()) + "\nThe job is valid.");
  }
}
