package dev.riskload.valuation;

import dev.riskload.basis.Loader;
import dev.riskload.book.View;
import dev.riskload.job.Keys;
import dev.riskload.output.ResultTable;
import dev.riskload.output.report.Section;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;

/**
 * A subject of a run's results, with its keys, computation, tables and report. Every run has every
 * study; one that the job does not ask for finds nothing, and its tables are stored empty.
 */
public interface Study {
  /** What registers a study: its top-level keys, and how it is read from a job. */
  record Kind(Keys keys, Function<Loader.Loaded, Study> reader) {}

  List<ResultTable<?>> tables();

  /**
   * Adds its own rows and warnings. {@code earlier} has those of the studies registered before it.
   */
  void value(Valuation valuation, Results earlier, Findings found);

  /** Its part of the terminal's summary. */
  default String summary(Results results) {
    return "";
  }

  /** Its part of the report. */
  default List<Section> sections(Results results) {
    return List.of();
  }

  /** What was asked of it, for {@code check}. */
  default List<String> description() {
    return List.of();
  }

  /** What more it has for {@code check} to print, after the units. */
  default String details() {
    return "";
  }

  /** The distributions that it needs from the job's own paths, besides the usual ones. */
  default List<View> views() {
    return List.of();
  }

  /** Refuses whatever bad input shows without a simulation. */
  default void check(PendingValuation pending) {}

  /** The same study, with what it needs of the job's stored runs. */
  default Study given(Archive archive) throws IOException {
    return this;
  }

  /** Whether it values the job again on other assumptions. Such studies end the summary. */
  default boolean revalues() {
    return false;
  }
}
