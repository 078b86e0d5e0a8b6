package dev.riskload.store;

import dev.riskload.input.Location;
import dev.riskload.input.Place;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;

/** Keeps this release away from folders in a format that it does not know. */
final class Format {
  /** An empty file, whose name cannot be half written. */
  private static final String MARK = "_format-";

  private Format() {}

  static void mark(Volume volume) throws IOException {
    if (!volume.exists(MARK + Schema.FORMAT_VERSION)) {
      volume.write(MARK + Schema.FORMAT_VERSION, new byte[0]);
    }
  }

  /** Goes by the folder's marks and, as a copy may lack those, by each job's latest run. */
  static void requireKnown(Volume volume, Location folder) throws IOException {
    for (String name : volume.list("")) {
      if (name.matches(MARK + "\\d{1,9}")) {
        requireKnown(Long.parseLong(name.substring(MARK.length())), folder);
      }
    }
    for (Partition partition : Partition.latest(Partition.in(volume, Layout.RUNS))) {
      readableRun(volume, partition).ifPresent(run -> requireKnown(run, folder));
    }
  }

  /** Empty also if the file is damaged or has just been moved, neither of which may stop a run. */
  static Optional<StoredRow> readableRun(Volume volume, Partition partition) throws IOException {
    try {
      return new StoredTable(volume, partition.folder(Layout.RUNS)).first();
    } catch (ParquetRows.Damaged | FileNotFoundException | NoSuchFileException e) {
      return Optional.empty();
    }
  }

  static void requireKnown(StoredRow run, Location folder) {
    run.number("format_version").ifPresent(version -> requireKnown((long) version, folder));
  }

  private static void requireKnown(long version, Location folder) {
    if (version > Schema.FORMAT_VERSION) {
      throw Place.of(folder.toString())
          .error(
              "this folder holds results in format %d, and this riskload knows only format %d. Upgrade riskload, or name another folder with --output."
                  .formatted(version, Schema.FORMAT_VERSION));
    }
  }
}
