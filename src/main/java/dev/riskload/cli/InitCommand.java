package dev.riskload.cli;

import dev.riskload.input.Location;
import dev.riskload.input.Place;
import dev.riskload.job.Assignment;
import dev.riskload.run.StarterJob;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code riskload init}. */
@Command(
    name = "init",
    description = "Write a commented job to start from, for any table that jobs read.")
final class InitCommand extends Subcommand {

  @Parameters(paramLabel = "FILE", description = "The table: a path or a Hadoop URI.")
  String file = "";

  @Option(
      names = "--job",
      paramLabel = "JOB.yaml",
      description = "The job file to write. Default: the table's name, in the current folder.")
  @Nullable Path job;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A key to put beside `file`, for what the table cannot show, as years=10000.")
  List<String> keys = new ArrayList<>();

  @Override
  int execute() {
    Location table = Location.of(file);
    Path target =
        job != null ? job : Path.of(table.fileName().replaceFirst("(?<=.)\\..*$", "") + ".yaml");
    StarterJob starter =
        StarterJob.of(table, target, keys.stream().map(Assignment::parse).toList());
    Place place = Place.of(target.toString());
    try {
      Files.writeString(target, starter.text(), StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException e) {
      throw place.error("this file exists, and was left alone. Name another with --job.");
    } catch (IOException e) {
      throw place.error(
          "this cannot be written (%s). Name another with --job.", e.getClass().getSimpleName());
    }
    starter.warnings().forEach(this::warn);
    starter.inferences().forEach(this::print);
    print("Wrote " + target + ". Look it over, and then run `riskload check` on it.");
    return 0;
  }
}
