package dev.riskload.run;

import dev.riskload.valuation.PendingValuation;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Supplier;

/** A job that has passed every check that needs no simulation. */
record PendingRun(String id, Instant started, Job job, PendingValuation valuation) {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmssSSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** Identifiers sort by time. */
  static PendingRun of(Supplier<Job> loader) {
    Instant started = Instant.now();
    Job job = loader.get();
    return new PendingRun(
        TIME.format(started) + "-" + UUID.randomUUID().toString().substring(0, 8),
        started,
        job,
        job.prepare());
  }
}
