package dev.riskload.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.DoubleConsumer;

/** Reports the share of work done, in whole lines, so that a scheduler's log stays readable. */
final class Progress implements DoubleConsumer {
  private static final double QUIET_SECONDS = 2;
  private static final double SMALLEST_ADVANCE = 0.05;

  private final PrintWriter err;
  private final long started = System.nanoTime();
  private double reportedShare;
  private double reportedSeconds;

  Progress(String description, PrintWriter err) {
    this.err = err;
    print("%s", description);
  }

  @Override
  public void accept(double share) {
    double seconds = (System.nanoTime() - started) / 1e9;
    if (share >= 1 && reportedShare < 1) {
      print("  100%%  after %.1f s", seconds);
    } else if (share - reportedShare >= SMALLEST_ADVANCE
        && seconds - reportedSeconds >= QUIET_SECONDS) {
      print("  %3.0f%%  after %.0f s", Math.floor(100 * share), seconds);
    } else {
      return;
    }
    reportedShare = share;
    reportedSeconds = seconds;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on this classpath.
  private void print(String format, Object... values) {
    err.println(String.format(Locale.ROOT, format, values));
    err.flush();
  }
}
