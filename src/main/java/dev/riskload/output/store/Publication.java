package dev.riskload.output.store;

import dev.riskload.input.Location;
import dev.riskload.input.Words;
import dev.riskload.output.RunTable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * One run's hold on its job and date, from before the simulation until its results are in place.
 * Closing it without {@link #publish} discards whatever was staged.
 */
public final class Publication implements AutoCloseable {
  private final ResultStore store;
  private final Volume volume;
  private final Volume.Lock lock;
  private final Partition partition;
  private final Transaction transaction;
  private Optional<String> report = Optional.empty();
  private List<String> earlierTables = List.of();
  private boolean settled;

  Publication(ResultStore store, Volume.Lock lock, Partition partition, String runId) {
    this.store = store;
    volume = store.volume();
    this.lock = lock;
    this.partition = partition;
    transaction = new Transaction(volume, lock, partition.key(), runId);
  }

  void prepare() throws IOException {
    new Recovery(volume, store.notices()).settle(partition.key(), lock);
    Optional<StoredRow> earlier = FormatVersion.readableRun(volume, partition);
    earlier.ifPresent(run -> FormatVersion.requireKnown(run, store.location()));
    earlierTables = earlier.map(RunColumns::tables).orElse(List.of());
    volume.makeFolder(transaction.staged(FolderLayout.RUNS));
  }

  /**
   * A folder for executors to write the {@code scenarios} table to. Its {@code *.parquet} files are
   * published together; all others, and those whose names start with a dot or underscore, are
   * dropped.
   */
  public Location scenarioFolder() throws IOException {
    volume.makeFolder(transaction.staged(FolderLayout.SCENARIOS));
    return store.location().fromAnywhere().child(transaction.staged(FolderLayout.SCENARIOS));
  }

  /** Adds a report, to be published with the tables. */
  public void attachReport(String html) {
    report = Optional.of(html);
  }

  /** Where the attached report is, once published. */
  public Optional<Location> report() {
    String file = partition.folder(FolderLayout.REPORTS) + "/" + FolderLayout.REPORT;
    return report.map(html -> store.location().child(file));
  }

  /** Replaces the partition's results. On failure, the earlier ones are put back. */
  public void publish(List<RunTable<?>> tables) throws IOException {
    try {
      lock.requireHeld();
      Set<String> exchanged = new LinkedHashSet<>(stage(tables));
      exchanged.addAll(List.of(FolderLayout.SCENARIOS, FolderLayout.REPORTS));
      exchanged.addAll(earlierTables);
      transaction.apply(partition, exchanged);
    } catch (IOException e) {
      rescue(e);
    }
  }

  /** Returns the names of the tables. */
  private List<String> stage(List<RunTable<?>> tables) throws IOException {
    List<String> names = new ArrayList<>(tables.stream().map(RunTable::name).toList());
    if (tidyScenarios()) {
      names.add(FolderLayout.SCENARIOS);
    }
    for (RunTable<?> table : tables) {
      RunTable<?> whole =
          table.name().equals(FolderLayout.RUNS) ? RunColumns.listing(names, table) : table;
      String file = transaction.staged(table.name()) + "/" + FolderLayout.PART;
      volume.write(file, ParquetEncoder.encode(whole));
    }
    if (report.isPresent()) {
      String file = transaction.staged(FolderLayout.REPORTS) + "/" + FolderLayout.REPORT;
      volume.write(file, report.get().getBytes(StandardCharsets.UTF_8));
    }
    return names;
  }

  /** Drops what failed tasks left, and says whether there is a table. */
  private boolean tidyScenarios() throws IOException {
    String folder = transaction.staged(FolderLayout.SCENARIOS);
    List<String> files = volume.list(folder);
    if (files.stream().noneMatch(FolderLayout::isData)) {
      volume.delete(folder);
      return false;
    }
    for (String file : files) {
      if (!FolderLayout.isData(file)) {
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
        "cannot write to %s (%s); %s.".formatted(store.location(), Words.reason(failure), state),
        failure);
  }

  private void settle() throws IOException {
    transaction.settle();
    // Not empty only if an earlier run could not be settled.
    if (volume.list(FolderLayout.publishing(partition.key())).isEmpty()) {
      volume.delete(FolderLayout.publishing(partition.key()));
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
      String runId = transaction.runId();
      String warning = "warning: cannot clear up after run %s in %s (%s). The next run will.";
      store.notices().accept(warning.formatted(runId, store.location(), Words.reason(e)));
    }
  }
}
