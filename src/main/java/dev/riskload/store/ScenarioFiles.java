package dev.riskload.store;

import dev.riskload.engine.Engine;
import dev.riskload.input.Location;
import dev.riskload.input.Place;
import dev.riskload.numeric.Digests;
import dev.riskload.valuation.ScenarioExport;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The {@code scenarios} table, of which each executor's task writes one file. */
public final class ScenarioFiles {
  private ScenarioFiles() {}

  public static void write(ScenarioExport export, String runId, Location folder, Engine engine)
      throws IOException {
    engine.forEach(
        String.format(Locale.ROOT, "Exporting %,d paths", export.paths()),
        export.parts(),
        part -> write(export, part, runId, folder));
    FileSystem files = folder.fileSystem();
    for (int part = 0; part < export.parts(); part++) {
      if (!files.exists(file(folder, part))) {
        throw Place.of("--output")
            .error(
                "the executors' files did not arrive in "
                    + folder
                    + ". To export paths, name a folder that all the machines share.");
      }
    }
  }

  /** A task may die or run twice, so a file gets its name only when it is whole. */
  private static void write(ScenarioExport export, int part, String runId, Location folder)
      throws IOException {
    FileSystem files = folder.fileSystem();
    Path attempt = folder.child("_" + UUID.randomUUID()).hadoopPath();
    try (OutputStream out = new BufferedOutputStream(files.create(attempt, false))) {
      ParquetEncoder.write(table(runId), sink -> export.simulate(part, sink), out);
    }
    if (!files.rename(attempt, file(folder, part)) && !files.exists(file(folder, part))) {
      throw new IOException("cannot rename " + attempt);
    }
  }

  /** Whether a stored table has the export's rows, in their order. */
  static boolean matches(StoredTable stored, ScenarioExport export, String runId)
      throws IOException {
    List<Column<ScenarioExport.Row>> columns = table(runId).columns();
    MessageDigest kept = Digests.sha256();
    MessageDigest repeated = Digests.sha256();
    stored.scan(
        row -> {
          columns.forEach(column -> add(row.value(column.name()).orElse(null), kept));
          return true;
        });
    for (int part = 0; part < export.parts(); part++) {
      export.simulate(
          part, row -> columns.forEach(column -> add(column.value().apply(row), repeated)));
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

  private static ResultTable<ScenarioExport.Row> table(String runId) {
    return new ResultTable<ScenarioExport.Row>(Layout.SCENARIOS, runId, List.of())
        .column("scenario", Column.Type.LONG, ScenarioExport.Row::scenario)
        .text("unit", ScenarioExport.Row::unit)
        .number("value", ScenarioExport.Row::value)
        .number("probability", ScenarioExport.Row::probability)
        .number("weight", ScenarioExport.Row::weight)
        .number("total_weight", ScenarioExport.Row::totalWeight);
  }
}
