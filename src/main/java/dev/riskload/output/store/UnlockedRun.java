package dev.riskload.output.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What a killed run of release 0.1.0 left. That release took no lock and kept no plan. It wrote
 * each table as the file {@code _staging/<run>/<table>}; then, from {@code fair_value} to {@code
 * runs}, it moved the earlier file under {@code _superseded} and the staged one into its place.
 */
record UnlockedRun(Volume volume, String runId) {
  static final String STAGING = "_staging";
  private static final String FIRST_TABLE = "fair_value";

  /** Finishes the run if it had begun to move files, and says whether it did so. */
  boolean settle() throws IOException {
    String staging = STAGING + "/" + runId;
    Optional<Partition> begun =
        volume.exists(staging + "/" + FolderLayout.RUNS) ? partition() : Optional.empty();
    if (begun.isEmpty()) {
      volume.delete(staging);
      return false;
    }
    Partition partition = begun.get();
    try (Volume.Lock lock = volume.tryLock(FolderLayout.lock(partition.key())).orElse(null)) {
      if (lock == null || Transaction.isUnderWay(volume, partition)) {
        return false;
      }
      // Identifiers sort by time, and a later run has already mended the partition.
      boolean wanted =
          runOf(partition, FolderLayout.RUNS).filter(id -> id.compareTo(runId) > 0).isEmpty();
      if (wanted) {
        finish(partition, staging);
      }
      volume.delete(staging);
      return wanted;
    }
  }

  /** The first move, of the earlier file or else of the staged one, shows the partition. */
  private Optional<Partition> partition() throws IOException {
    String superseded = FolderLayout.supersededBy(runId) + "/";
    for (Partition partition : Partition.in(volume, superseded + FIRST_TABLE)) {
      if (volume.exists(superseded + file(partition, FIRST_TABLE))) {
        return Optional.of(partition);
      }
    }
    for (Partition partition : Partition.in(volume, FIRST_TABLE)) {
      if (runOf(partition, FIRST_TABLE).equals(Optional.of(runId))) {
        return Optional.of(partition);
      }
    }
    return Optional.empty();
  }

  private void finish(Partition partition, String staging) throws IOException {
    List<String> tables = new ArrayList<>(volume.list(staging));
    tables.sort(Comparator.comparing(FolderLayout.RUNS::equals));
    for (String table : tables) {
      String target = file(partition, table);
      if (volume.exists(target)) {
        volume.merge(target, FolderLayout.supersededBy(runId) + "/" + target);
        volume.delete(target);
      }
      volume.move(staging + "/" + table, target);
    }
  }

  private Optional<String> runOf(Partition partition, String table) throws IOException {
    return new StoredTable(volume, partition.folder(table)).first().map(StoredRow::runId);
  }

  private static String file(Partition partition, String table) {
    return partition.folder(table) + "/" + FolderLayout.PART;
  }
}
