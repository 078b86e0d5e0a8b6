package dev.riskload.output.store;

import dev.riskload.input.Location;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;

/** Keeps this release away from folders in a format that it does not know. */
public final class FormatVersion {
  public static final int CURRENT = 1;

  /** An empty file, whose name cannot be half written. */
  private static final String MARK = "_format-";

  private FormatVersion() {}

  static void mark(Volume volume) throws IOException {
    if (!volume.exists(MARK + CURRENT)) {
      volume.write(MARK + CURRENT, new byte[0]);
    }
  }

  /** Goes by the folder's marks and, as a copy may lack those, by each job's latest run. */
  static void requireKnown(Volume volume, Location folder) throws IOException {
    for (String name : volume.list("")) {
      if (name.matches(MARK + "\\d{1,9}")) {
        requireKnown(Long.parseLong(name.substring(MARK.length())), folder);
      }
    }
    for (Partition partition : Partition.latest(Partition.in(volume, FolderLayout.RUNS))) {
      readableRun(volume, partition).ifPresent(run -> requireKnown(run, folder));
    }
  }

  /** Empty also if the file is damaged or has just been moved, neither of which may stop a run. */
  static Optional<StoredRow> readableRun(Volume volume, Partition partition) throws IOException {
    try {
      return new StoredTable(volume, partition.folder(FolderLayout.RUNS)).first();
    } catch (ParquetRows.Damaged | FileNotFoundException | NoSuchFileException e) {
      return Optional.empty();
    }
  }

  static void requireKnown(StoredRow run, Location folder) {
    run.number(RunColumns.FORMAT_VERSION)
        .ifPresent(version -> requireKnown((long) version, folder));
  }

  private static void requireKnown(long version, Location folder) {
    if (version > CURRENT) {
      throw folder.error(
          "this folder holds results in format %d, and this riskload knows only format %d. Upgrade riskload, or name another folder with --output.",
          version, CURRENT);
    }
  }
}
