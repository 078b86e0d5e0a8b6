package dev.riskload.output.store;

import dev.riskload.input.Location;
import dev.riskload.input.Words;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** An output folder, opened for reading. Nothing here writes, locks or starts Spark. */
public record StoredResults(Location location, Volume volume) {
  /** A folder that does not exist has no runs. */
  public static StoredResults open(Location location) {
    try {
      Volume volume = Volume.at(location);
      FormatVersion.requireKnown(volume, location);
      return new StoredResults(location, volume);
    } catch (IOException e) {
      throw FolderLayout.OPTION.error(
          "cannot read %s (%s). Name a folder that `riskload run` wrote to.",
          location, Words.reason(e));
    }
  }

  /** The jobs and dates that have a current run, by job and then oldest first. */
  public List<Partition> partitions() throws IOException {
    List<Partition> complete = new ArrayList<>();
    for (Partition partition : Partition.in(volume, FolderLayout.RUNS)) {
      if (new StoredTable(volume, partition.folder(FolderLayout.RUNS)).exists()) {
        complete.add(partition);
      }
    }
    return complete;
  }

  /** A job's valuation dates, oldest first. */
  public List<LocalDate> dates(String job) throws IOException {
    return partitions().stream().filter(at -> at.job().equals(job)).map(Partition::date).toList();
  }

  /** The current run of a job and date. */
  public Optional<StoredRun> run(Partition partition) throws IOException {
    return run("", partition);
  }

  /** A run by its identifier, whether current or superseded. */
  public Optional<StoredRun> run(String id) throws IOException {
    List<String> bases = new ArrayList<>(List.of(""));
    for (String by : volume.list(FolderLayout.SUPERSEDED)) {
      bases.add(FolderLayout.SUPERSEDED + "/" + by + "/");
    }
    for (String base : bases) {
      for (Partition partition : Partition.in(volume, base + FolderLayout.RUNS)) {
        try {
          Optional<StoredRun> run = run(base, partition).filter(found -> found.id().equals(id));
          if (run.isPresent()) {
            return run;
          }
        } catch (ParquetRows.Damaged unreadable) {
          // A re-run keeps even a damaged file, which must not hide the runs after it.
        }
      }
    }
    return Optional.empty();
  }

  private Optional<StoredRun> run(String base, Partition partition) throws IOException {
    Optional<StoredRow> row =
        new StoredTable(volume, base + partition.folder(FolderLayout.RUNS)).first();
    row.ifPresent(found -> FormatVersion.requireKnown(found, location));
    return row.map(found -> new StoredRun(volume, base, partition, found));
  }
}
