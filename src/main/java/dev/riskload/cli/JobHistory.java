package dev.riskload.cli;

import dev.riskload.input.InputException;
import dev.riskload.input.Place;
import dev.riskload.input.Words;
import dev.riskload.job.Job;
import dev.riskload.job.Studies;
import dev.riskload.report.PastValuation;
import dev.riskload.store.Partition;
import dev.riskload.store.PublishedFigures;
import dev.riskload.store.StoredResults;
import dev.riskload.store.StoredRun;
import dev.riskload.valuation.EarlierValuation;
import dev.riskload.valuation.Figures;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** What an output folder holds of a job's other valuation dates. */
final class JobHistory {
  /** Ten years of months. A nightly job's whole past would slow every run. */
  private static final int MOST_DATES = 120;

  private JobHistory() {}

  /** The latest earlier ones, oldest first. One that cannot be read is left out, with a warning. */
  static List<PastValuation> forReport(StoredResults stored, Job job, Consumer<String> warnings)
      throws IOException {
    List<LocalDate> dates = earlierDates(stored, job);
    List<PastValuation> past = new ArrayList<>();
    for (LocalDate date : dates.subList(Math.max(0, dates.size() - MOST_DATES), dates.size())) {
      try {
        Optional<StoredRun> run = stored.run(new Partition(job.name(), date));
        if (run.isPresent()) {
          past.add(
              PastValuation.of(
                  date,
                  PublishedFigures.of(run.get()),
                  PublishedFigures.ofTotal(run.get(), "assets")));
        }
      } catch (IOException e) {
        warnings.accept(
            "the report's history leaves out "
                + date
                + ", which cannot be read ("
                + Words.reason(e)
                + ").");
      }
    }
    return past;
  }

  /**
   * The valuation that the job's analysis of change starts from, if it asks for one. A scheduled
   * run must still publish where there is none to be had, so only a date that was named is insisted
   * on.
   */
  static Optional<EarlierValuation> forChange(
      StoredResults stored, Job job, Consumer<String> warnings) throws IOException {
    Studies.Comparison asked = job.studies().change().orElse(null);
    if (asked == null) {
      return Optional.empty();
    }
    try {
      Optional<LocalDate> date =
          asked.since().isPresent()
              ? asked.since()
              : earlierDates(stored, job).stream().max(Comparator.naturalOrder());
      Optional<StoredRun> run =
          date.isEmpty() ? Optional.empty() : stored.run(new Partition(job.name(), date.get()));
      return Optional.of(
          rebuild(
              run.orElseThrow(
                  () ->
                      asked
                          .place()
                          .error(
                              "%s has no valuation of %s %s. Run that one first."
                                  .formatted(
                                      stored.location(),
                                      job.name(),
                                      date.map(day -> "at " + day)
                                          .orElse("before " + job.valuationDate()))))));
    } catch (InputException | IOException fault) {
      if (asked.since().isPresent()) {
        throw fault;
      }
      warnings.accept(Valuer.NO_CHANGE + fault.getMessage());
      return Optional.empty();
    }
  }

  /** Names the later dates whose analysis of change starts from the run that this one replaces. */
  static void warnOfRestatement(StoredResults stored, Job job, Consumer<String> warnings)
      throws IOException {
    for (LocalDate date :
        stored.dates(job.name()).stream()
            .filter(job.valuationDate()::isBefore)
            .limit(MOST_DATES)
            .toList()) {
      try {
        Optional<StoredRun> later = stored.run(new Partition(job.name(), date));
        if (later.isPresent()
            && PublishedFigures.isComparedWith(later.get(), job.valuationDate())) {
          warnings.accept(
              "the analysis of change at "
                  + date
                  + " starts from an earlier run of this date. Run that date again to bring it up to date.");
        }
      } catch (IOException e) {
        warnings.accept("the valuation at " + date + " cannot be read (" + Words.reason(e) + ").");
      }
    }
  }

  static EarlierValuation rebuild(StoredRun run) throws IOException {
    Place place = Place.of(run.partition().toString());
    List<String> changed = run.changedInputs();
    if (!changed.isEmpty()) {
      throw place.error(
          "this valuation cannot be rebuilt: "
              + String.join(" ", changed)
              + " Restore its inputs, and keep each date's apart with {valuation_date} in their paths.");
    }
    Map<String, Figures> published = PublishedFigures.of(run);
    if (run.isBeingReplaced() || published.isEmpty()) {
      throw place.error(
          "this valuation is being replaced, or is incomplete. Run again once it is whole.");
    }
    return new EarlierValuation(run.id(), run.source().read(), published);
  }

  private static List<LocalDate> earlierDates(StoredResults stored, Job job) throws IOException {
    return stored.dates(job.name()).stream().filter(job.valuationDate()::isAfter).toList();
  }
}
