package dev.riskload.cli;

import dev.riskload.run.Runner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code riskload check}. */
@Command(
    name = "check",
    description = "Validate a job without Spark, and print what was read and fitted.")
final class CheckCommand extends Subcommand {
  @Mixin JobOptions jobOptions = new JobOptions();

  @Override
  int execute() {
    try (Runner runner = runner(null)) {
      print(runner.check(jobOptions.source()) + "\nThe job is valid.");
    }
    return 0;
  }
}
