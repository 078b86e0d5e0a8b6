package dev.riskload.cli;

import dev.riskload.input.Place;
import dev.riskload.input.Words;
import dev.riskload.output.store.Partition;
import dev.riskload.output.store.StoredResults;
import dev.riskload.output.store.StoredRun;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that pick stored runs. */
final class RunChoice {
  @Mixin OutputOption output = new OutputOption();

  @Option(names = "--job", paramLabel = "NAME", description = "The job's name.")
  @Nullable String job;

  @Option(
      names = "--valuation-date",
      paramLabel = "DATE",
      description = "The valuation date. Default: the job's latest.")
  @Nullable LocalDate date;

  @Option(
      names = "--run",
      paramLabel = "ID",
      description = "A run's identifier, even if the run has been superseded.")
  @Nullable String id;

  /** The run named, or each job's at the date named, or else each job's latest. Never empty. */
  List<StoredRun> one() throws IOException {
    StoredResults stored = StoredResults.open(output.location());
    if (id != null) {
      return List.of(byId(stored, id));
    }
    return date == null
        ? runs(stored, Partition.latest(ofJob(stored)))
        : between(stored, date, date);
  }

  /** Never empty. */
  List<StoredRun> between(LocalDate from, LocalDate to) throws IOException {
    if (id != null || date != null) {
      throw Place.of(id != null ? "--run" : "--valuation-date")
          .error("this conflicts with a range of dates. Keep one of them.");
    }
    DateRange.requireInOrder(from, to);
    return between(StoredResults.open(output.location()), from, to);
  }

  private List<StoredRun> between(StoredResults stored, LocalDate from, LocalDate to)
      throws IOException {
    List<Partition> all = ofJob(stored);
    List<Partition> chosen =
        all.stream().filter(at -> !at.date().isBefore(from) && !at.date().isAfter(to)).toList();
    if (chosen.isEmpty()) {
      Set<String> dates = new TreeSet<>(Comparator.reverseOrder());
      all.forEach(each -> dates.add(each.date().toString()));
      String when = from.equals(to) ? "at " + from : "in that range";
      throw Place.of(output.folder)
          .error("there is no run %s. The stored dates are: %s.", when, dates);
    }
    return runs(stored, chosen);
  }

  private StoredRun byId(StoredResults stored, String wanted) throws IOException {
    Place option = Place.of("--run");
    StoredRun run = stored.run(wanted).orElse(null);
    if (run == null) {
      throw option.error(
          "there is no run %s in %s. Take the identifier from the `run_id` column.",
          Words.quote(wanted), output.folder);
    }
    Partition partition = run.partition();
    if ((job != null && !job.equals(partition.job()))
        || (date != null && !date.equals(partition.date()))) {
      throw option.error("this is a run of %s. Leave out --job and --valuation-date.", partition);
    }
    return run;
  }

  private List<Partition> ofJob(StoredResults stored) throws IOException {
    List<Partition> all = stored.partitions();
    if (all.isEmpty()) {
      throw Place.of(output.folder)
          .error("there are no results here. Name the folder that `run` wrote to, with --output.");
    }
    List<String> jobs = all.stream().map(Partition::job).distinct().toList();
    if (job != null && !jobs.contains(job)) {
      throw Place.of("--job")
          .error("%s has no job %s. %s", output.folder, Words.quote(job), Words.suggest(job, jobs));
    }
    return all.stream().filter(each -> job == null || each.job().equals(job)).toList();
  }

  private static List<StoredRun> runs(StoredResults stored, List<Partition> partitions)
      throws IOException {
    List<StoredRun> runs = new ArrayList<>();
    for (Partition partition : partitions) {
      String replaced = partition + " is just being replaced. Try again.";
      runs.add(stored.run(partition).orElseThrow(() -> new IOException(replaced)));
    }
    return runs;
  }
}
