package dev.riskload.output.store;

import dev.riskload.engine.Engine;
import dev.riskload.input.Location;
import dev.riskload.numeric.Digests;
import dev.riskload.output.Column;
import dev.riskload.output.PartedTable;
import dev.riskload.output.RunTable;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The {@code scenarios} table, of which each executor's task writes one file. */
public final class ScenarioFiles {
  private ScenarioFiles() {}

  public static void write(PartedTable<?> export, String runId, Location folder, Engine engine)
      throws IOException {
    engine.map(export.description(), export.parts(), part -> write(export, part, runId, folder));
    FileSystem files = folder.fileSystem();
    for (int part = 0; part < export.parts(); part++) {
      if (!files.exists(file(folder, part))) {
        throw FolderLayout.OPTION.error(
            "the executors' files did not arrive in %s. To export paths, name a folder that all the machines share.",
            folder);
      }
    }
  }

  /** A task may die or run twice, so a file gets its name only when it is whole. */
  private static <R> int write(PartedTable<R> export, int part, String runId, Location folder) {
    try {
      FileSystem files = folder.fileSystem();
      Path attempt = folder.child("_" + UUID.randomUUID()).hadoopPath();
      try (OutputStream out = new BufferedOutputStream(files.create(attempt, false))) {
        ParquetEncoder.write(
            new RunTable<>(export.table(), runId, List.of()), sink -> export.rows(part, sink), out);
      }
      if (!files.rename(attempt, file(folder, part)) && !files.exists(file(folder, part))) {
        throw new IOException("cannot rename " + attempt);
      }
      return part;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether a stored table has the export's rows, in their order. */
  static <R> boolean matches(StoredTable stored, PartedTable<R> export, String runId)
      throws IOException {
    List<Column<R>> columns = new RunTable<>(export.table(), runId, List.of()).columns();
    MessageDigest kept = Digests.sha256();
    MessageDigest repeated = Digests.sha256();
    stored.scan(
        row -> {
          columns.forEach(column -> add(row.value(column.name()).orElse(null), kept));
          return true;
        });
    for (int part = 0; part < export.parts(); part++) {
      export.rows(part, row -> columns.forEach(column -> add(column.value().apply(row), repeated)));
    }
    return MessageDigest.isEqual(kept.digest(), repeated.digest());
  }

  private static void add(@Nullable Object value, MessageDigest digest) {
    digest.update(
        value instanceof Double number
            ? ByteBuffer.allocate(Double.BYTES).putDouble(number).array()
            : (value + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private static Path file(Location folder, int part) {
    return folder.child("part-" + part + ".parquet").hadoopPath();
  }
}
