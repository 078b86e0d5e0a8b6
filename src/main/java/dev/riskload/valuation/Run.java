package dev.riskload.valuation;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.UUID;

/** The circumstances of one run of a job, kept with its results. */
public record Run(
    String id,
    String productVersion,
    Instant started,
    Platform platform,
    double simulationSeconds,
    double totalSeconds) {

  /** Where the paths were simulated. None of this affects the results. */
  public record Platform(String sparkVersion, String master, int cores, String kernel) {
    /** For a job that is valued exactly, without Spark. */
    public static final Platform NONE = new Platform("none", "none", 1, "none");
  }

  /** This JVM's version and processor, on which the last bits of a few functions depend. */
  public static String javaRuntime() {
    return System.getProperty("java.version") + " " + System.getProperty("os.arch");
  }

  /** An identifier that sorts by time. */
  public static String newId(Instant started) {
    String time =
        DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmssSSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC)
            .format(started);
    return time + "-" + UUID.randomUUID().toString().substring(0, 8);
  }
}
