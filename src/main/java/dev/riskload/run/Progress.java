package dev.riskload.run;

import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** Reports the share of work done, in whole lines, so that a scheduler's log stays readable. */
final class Progress implements DoubleConsumer {
  private static final double QUIET_SECONDS = 2;
  private static final double SMALLEST_ADVANCE = 0.05;

  private final Consumer<String> lines;
  private final long started = System.nanoTime();
  private double reportedShare;
  private double reportedSeconds;

  Progress(String description, Consumer<String> lines) {
    this.lines = lines;
    lines.accept(description);
  }

  @Override
  public void accept(double share) {
    double seconds = (System.nanoTime() - started) / 1e9;
    if (share >= 1 && reportedShare < 1) {
      lines.accept(String.format(Locale.ROOT, "  100%%  after %.1f s", seconds));
    } else if (share - reportedShare >= SMALLEST_ADVANCE
        && seconds - reportedSeconds >= QUIET_SECONDS) {
      lines.accept(
          String.format(Locale.ROOT, "  %3.0f%%  after %.0f s", Math.floor(100 * share), seconds));
    } else {
      return;
    }
    reportedShare = share;
    reportedSeconds = seconds;
  }

  /** What the work took, once it is done. */
  double seconds() {
    return reportedSeconds;
  }
}
