package dev.riskload;

import dev.riskload.cli.Commands;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** The {@code riskload} command, for {@code spark-submit} and for Java programs. */
public final class Riskload {
  private Riskload() {}

  /** Runs a command on the standard streams, and exits the JVM if it fails. */
  public static void main(String[] args) {
    int status =
        execute(
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            args);
    // YARN takes any call of exit for a failure, even with status 0.
    if (status != 0) {
      System.exit(status);
    }
  }

  /**
   * Runs a command without ending the JVM. A {@code run} uses the JVM's Spark context if there is
   * one, and otherwise starts and stops its own.
   *
   * @param out receives the results
   * @param err receives progress, warnings and errors
   * @param args as on the command line, such as {@code "run", "job.yaml", "--paths", "1e6"}
   * @return 0 if done, 2 for bad input, 1 for any other failure
   */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    return Commands.execute(out, err, args);
  }
}
