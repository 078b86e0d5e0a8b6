package dev.riskload.store;

import dev.riskload.input.Location;
import dev.riskload.input.Words;
import dev.riskload.job.Job;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * One run's hold on its job and date, from before the simulation until its results are in place.
 * Closing it without {@link #publish} discards whatever was staged.
 */
public final class Publication implements AutoCloseable {
  private final Location location;
  private final Volume volume;
  private final Volume.Lock lock;
  private final Partition partition;
  private final String runId;
  private final Consumer<String> notices;
  private final Transaction transaction;
  private Optional<String> report = Optional.empty();
  private List<String> earlierTables = List.of();
  private boolean settled;

  Publication(
      Location location,
      Volume volume,
      Volume.Lock lock,
      Partition partition,
      String runId,
      Consumer<String> notices) {
    this.location = location;
    this.volume = volume;
    this.lock = lock;
    this.partition = partition;
    this.runId = runId;
    this.notices = notices;
    transaction = new Transaction(volume, lock, partition.key(), runId);
  }

  void prepare() throws IOException {
    new Recovery(volume, notices).settle(partition.key(), lock);
    Optional<StoredRow> earlier = Format.readableRun(volume, partition);
    earlier.ifPresent(run -> Format.requireKnown(run, location));
    earlierTables = earlier.map(RunsTable::tables).orElse(List.of());
    volume.makeFolder(transaction.staged(Layout.RUNS));
  }

  /**
   * A folder for executors to write the {@code scenarios} table to. Its {@code *.parquet} files are
   * published together; all others, and those whose names start with a dot or underscore, are
   * dropped.
   */
  public Location scenarioFolder() throws IOException {
    volume.makeFolder(transaction.staged(Layout.SCENARIOS));
    return location.fromAnywhere().child(transaction.staged(Layout.SCENARIOS));
  }

  /** Adds a report, to be published with the tables. */
  public void attachReport(String html) {
    report = Optional.of(html);
  }

  /** Where the attached report is, once published. */
  public Optional<Location> report() {
    return report.map(
        html -> location.child(partition.folder(Layout.REPORTS) + "/" + Layout.REPORT));
  }

  /** Replaces the partition's results. On failure, the earlier ones are put back. */
  public void publish(Job job, Results results, Run run) throws IOException {
    publish(Schema.tables(job, results, run));
  }

  void publish(List<ResultTable<?>> tables) throws IOException {
    try {
      lock.requireHeld();
      Set<String> exchanged = new LinkedHashSet<>(stage(tables));
      exchanged.addAll(List.of(Layout.SCENARIOS, Layout.REPORTS));
      exchanged.addAll(earlierTables);
      transaction.apply(partition, exchanged);
    } catch (IOException e) {
      rescue(e);
    }
  }

  /** Returns the names of the tables. */
  private List<String> stage(List<ResultTable<?>> tables) throws IOException {
    List<String> names = new ArrayList<>(tables.stream().map(ResultTable::name).toList());
    if (tidyScenarios()) {
      names.add(Layout.SCENARIOS);
    }
    for (ResultTable<?> table : tables) {
      if (table.name().equals(Layout.RUNS)) {
        RunsTable.listTables(table, names);
      }
      volume.write(
          transaction.staged(table.name()) + "/" + Layout.PART, ParquetEncoder.encode(table));
    }
    if (report.isPresent()) {
      volume.write(
          transaction.staged(Layout.REPORTS) + "/" + Layout.REPORT,
          report.get().getBytes(StandardCharsets.UTF_8));
    }
    return names;
  }

  /** Drops what failed tasks left, and says whether there is a table. */
  private boolean tidyScenarios() throws IOException {
    String folder = transaction.staged(Layout.SCENARIOS);
    List<String> files = volume.list(folder);
    if (files.stream().noneMatch(Layout::isData)) {
      volume.delete(folder);
      return false;
    }
    for (String file : files) {
      if (!Layout.isData(file)) {
        volume.delete(folder + "/" + file);
      }
    }
    return true;
  }

  /** Returns only if the commit took effect in spite of the error that it reported. */
  private void rescue(IOException failure) throws IOException {
    String state = "earlier results are as they were";
    try {
      if (transaction.isCommitted()) {
        return;
      }
      settle();
    } catch (IOException e) {
      failure.addSuppressed(e);
      state = "no earlier result is lost, and the next run will finish or undo this one";
    }
    settled = true;
    throw new IOException(
        "cannot write to %s (%s); %s.".formatted(location, Words.reason(failure), state), failure);
  }

  private void settle() throws IOException {
    transaction.settle();
    // Not empty only if an earlier run could not be settled.
    if (volume.list(Layout.publishing(partition.key())).isEmpty()) {
      volume.delete(Layout.publishing(partition.key()));
    }
  }

  /** A failure here leaves the results as they are, so it is only a warning. */
  @Override
  public void close() {
    try (lock) {
      if (!settled) {
        settled = true;
        settle();
      }
    } catch (IOException e) {
      notices.accept(
          "warning: cannot clear up after run %s in %s (%s). The next run will."
              .formatted(runId, location, Words.reason(e)));
    }
  }
}
