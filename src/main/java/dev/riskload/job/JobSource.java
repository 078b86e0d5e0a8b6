package dev.riskload.job;

import dev.riskload.input.Location;
import java.util.List;
import java.util.Optional;

/**
 * What a job is read from.
 *
 * @param file the job file, to which the job's paths are relative
 * @param text what to read in place of the file's contents
 */
public record JobSource(Location file, Optional<String> text, List<Assignment> assignments) {}
