package dev.riskload.cli;

import dev.riskload.input.Location;
import dev.riskload.input.Place;
import picocli.CommandLine.Option;

/** The folder of results. */
final class OutputOption {
  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "The folder of tables: a path or a Hadoop URI. Default: ${DEFAULT-VALUE}.")
  String folder = "output";

  Location location() {
    if (folder.isBlank()) {
      throw Place.of("--output").error("the value is empty. Name a folder.");
    }
    return Location.of(folder);
  }
}
