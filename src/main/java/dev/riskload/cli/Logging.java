package dev.riskload.cli;

import dev.riskload.run.Bundled;
import dev.riskload.run.SparkCluster;
import java.net.URI;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;

/** Keeps the log of Spark and Hadoop quiet, unless the user asks for it or configures their own. */
final class Logging {
  private Logging() {}

  static void configure(boolean verbose) {
    if (SparkCluster.isSubmitted()) {
      // After spark-submit, Spark reloads its noisy defaults when it next logs. Let that be now.
      new SparkConf().initializeLogIfNecessary(false, true);
    }
    String source =
        LoggerContext.getContext(false).getConfiguration().getConfigurationSource().getLocation();
    if (source == null || source.endsWith("org/apache/spark/log4j2-defaults.properties")) {
      Configurator.reconfigure(URI.create(Bundled.url("conf/log4j2.properties").toString()));
    }
    if (verbose) {
      Configurator.setRootLevel(Level.INFO);
    }
  }
}
