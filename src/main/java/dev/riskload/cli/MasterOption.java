package dev.riskload.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the paths are simulated. */
final class MasterOption {
  @Option(
      names = "--master",
      paramLabel = "URL",
      description =
          "The Spark master. Default: spark-submit's, or else embedded Spark on all cores.")
  @Nullable String url;
}
