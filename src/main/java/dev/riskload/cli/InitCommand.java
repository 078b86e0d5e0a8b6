package dev.riskload.cli;

import dev.riskload.input.Location;
import dev.riskload.input.Place;
import dev.riskload.job.StarterJob;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code riskload init}. */
@Command(
    name = "init",
    description = "Write a commented job to start from, for a triangle or a table of losses.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class InitCommand implements Runnable {
  @Spec CommandSpec spec;
  @ParentCommand Commands parent;

  @Parameters(paramLabel = "FILE", description = "The table: a path or a Hadoop URI.")
  String file = "";

  @Option(
      names = "--job",
      paramLabel = "JOB.yaml",
      description = "The job file to write. Default: the table's name, in the current folder.")
  @Nullable Path job;

  @Override
  public void run() {
    Logging.configure(parent.verbose);
    Location table = Location.of(file);
    Path target =
        job != null ? job : Path.of(table.fileName().replaceFirst("(?<=.)\\..*$", "") + ".yaml");
    String text =
        StarterJob.write(
            table,
            table.relativeTo(target),
            warning -> JobOptions.warn(List.of(warning), spec.commandLine().getErr()));
    try {
      Files.writeString(target, text, StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException e) {
      throw Place.of(target.toString())
          .error("this file exists, and was left alone. Name another with --job.");
    } catch (IOException e) {
      throw Place.of(target.toString())
          .error(
              "this cannot be written ("
                  + e.getClass().getSimpleName()
                  + "). Name another with --job.");
    }
    spec.commandLine()
        .getOut()
        .println("Wrote " + target + ". Look it over, and then run `riskload check` on it.");
  }
}
