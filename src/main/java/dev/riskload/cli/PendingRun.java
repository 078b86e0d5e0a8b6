package dev.riskload.cli;

import dev.riskload.job.Job;
import dev.riskload.valuation.Run;
import dev.riskload.valuation.Valuation;
import java.time.Instant;
import java.util.function.Supplier;

/** A job that has passed every check that needs no simulation. */
record PendingRun(String id, Instant started, Job job, Valuation valuation) {
  static PendingRun of(Supplier<Job> reader) {
    Instant started = Instant.now();
    Job job = reader.get();
    return new PendingRun(Run.newId(started), started, job, new Valuation(job));
  }
}
