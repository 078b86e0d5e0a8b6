package dev.riskload.cli;

import dev.riskload.input.Location;
import dev.riskload.input.Words;
import dev.riskload.output.store.FolderLayout;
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
      throw FolderLayout.OPTION.error("the value is empty. Name a folder.");
    }
    Location location = Location.of(folder);
    if (!location.absolute().equals(location.toString())
        && "cluster".equals(System.getProperty("spark.submit.deployMode"))) {
      throw FolderLayout.OPTION.error(
          "%s is relative, and in cluster deploy mode would land in a worker's scratch folder. Give an absolute path or a URI.",
          Words.quote(folder));
    }
    return location;
  }
}
