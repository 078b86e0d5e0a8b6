package dev.riskload.output.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** One partition of one table. If it was never written, it has no columns and no rows. */
public final class StoredTable {
  /** Takes a row, and says whether to read on. */
  public interface Visitor {
    boolean visit(StoredRow row) throws IOException;
  }

  private final Volume volume;
  private final List<String> files;

  StoredTable(Volume volume, String folder) throws IOException {
    this.volume = volume;
    files =
        volume.list(folder).stream()
            .filter(FolderLayout::isData)
            // So that part-10 follows part-9.
            .sorted(Comparator.comparingInt(String::length))
            .map(name -> folder + "/" + name)
            .toList();
  }

  public boolean exists() {
    return !files.isEmpty();
  }

  public List<String> columns() throws IOException {
    if (files.isEmpty()) {
      return List.of();
    }
    try (ParquetRows rows = open(files.get(0))) {
      return rows.columns();
    }
  }

  /** The number of rows, without reading them. */
  public long count() throws IOException {
    long count = 0;
    for (String file : files) {
      try (ParquetRows rows = open(file)) {
        count += rows.count();
      }
    }
    return count;
  }

  /** Streams the rows, and says whether the visitor took them all. */
  public boolean scan(Visitor visitor) throws IOException {
    for (String file : files) {
      try (ParquetRows rows = open(file)) {
        for (Optional<StoredRow> row = rows.next(); row.isPresent(); row = rows.next()) {
          if (!visitor.visit(row.get())) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** All the rows in memory, which suits every table but {@code scenarios}. */
  public List<StoredRow> rows() throws IOException {
    List<StoredRow> rows = new ArrayList<>();
    scan(rows::add);
    return rows;
  }

  public Optional<StoredRow> first() throws IOException {
    List<StoredRow> rows = new ArrayList<>();
    scan(row -> !rows.add(row));
    return rows.stream().findFirst();
  }

  private ParquetRows open(String file) throws IOException {
    return new ParquetRows(volume.parquet(file), file);
  }
}
