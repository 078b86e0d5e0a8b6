package dev.riskload.job;

import dev.riskload.input.Location;
import java.util.List;
import java.util.Optional;

/**
 * What a job is read from.
 *
 * @param file the job file, to which the job's paths are relative
 * @param text what to read in place of the file's contents
 * @param looksBack whether it is for a back-fill or a repeat, whose data may run past its date
 */
public record JobSource(
    Location file, Optional<String> text, List<Assignment> assignments, boolean looksBack) {
  public JobSource(Location file, Optional<String> text, List<Assignment> assignments) {
    this(file, text, assignments, false);
  }

  public JobSource lookingBack() {
    return new JobSource(file, text, assignments, true);
  }
}
