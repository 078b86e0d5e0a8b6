package dev.riskload.cli;

import dev.riskload.run.JobLoader;
import dev.riskload.run.Runner;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** What the commands share: their logging and their streams. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
abstract class Subcommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @ParentCommand Commands parent;

  /** Returns the exit status. */
  abstract int execute() throws IOException;

  @Override
  public final Integer call() throws IOException {
    Logging.configure(parent.verbose);
    return execute();
  }

  PrintWriter out() {
    return spec.commandLine().getOut();
  }

  void print(String line) {
    out().println(line);
    out().flush();
  }

  void notice(String line) {
    spec.commandLine().getErr().println(line);
    spec.commandLine().getErr().flush();
  }

  void warn(String warning) {
    notice("warning: " + warning);
  }

  Runner runner(@Nullable String master) {
    return new Runner(JobLoader.STANDARD, master, this::notice);
  }
}
