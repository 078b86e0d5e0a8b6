package dev.riskload.valuation;

import dev.riskload.basis.Loader;
import dev.riskload.job.JobSource;
import dev.riskload.output.store.StoredResults;
import dev.riskload.output.store.StoredRun;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The folder of results that a run is published to, or verified against.
 *
 * @param repeated the run that is being verified, if one is
 * @param loader loads the assumptions of a stored job
 */
public record Archive(
    StoredResults stored,
    Optional<StoredRun> repeated,
    Function<JobSource, Loader.Loaded> loader,
    Consumer<String> warnings) {}
