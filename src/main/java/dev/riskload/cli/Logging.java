package dev.riskload.cli;

import java.net.URI;
import java.util.List;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;

/** Keeps the log of Spark and Hadoop quiet, unless the user asks for it or configures their own. */
final class Logging {
  private static final List<String> CONFIGURATION_PROPERTIES =
      List.of("log4j2.configurationFile", "log4j.configurationFile");

  private Logging() {}

  static void configure(boolean verbose) {
    boolean configured =
        CONFIGURATION_PROPERTIES.stream().anyMatch(key -> System.getProperty(key) != null);
    if (!configured && Logging.class.getResource("/log4j2.properties") == null) {
      Configurator.reconfigure(URI.create(Bundled.url("conf/log4j2.properties").toString()));
    }
    if (verbose) {
      Configurator.setRootLevel(Level.INFO);
    }
  }
}
