package dev.riskload.output.store;

import dev.riskload.input.Location;
import dev.riskload.output.Column;
import dev.riskload.output.ResultTable;
import dev.riskload.output.RunTable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Small publications, and helpers to look at what became of them. */
final class Samples {
  static final Partition PARTITION = new Partition("a job", LocalDate.of(2026, 9, 30));
  static final Partition OTHER = new Partition("other", LocalDate.of(2026, 9, 30));

  private Samples() {}

  /** Three rows, which differ in {@code n}. */
  static RunTable<Integer> table(String name, String runId, int first) {
    var table = new ResultTable<Integer>(name).label("n", Column.Type.INT, row -> row);
    return new RunTable<>(table, runId, List.of(first, first + 1, first + 2));
  }

  static void stage(Publication publication, String runId, int scenarioFiles) throws IOException {
    publication.attachReport("report of " + runId);
    for (int part = 0; part < scenarioFiles; part++) {
      Files.write(
          folder(publication.scenarioFolder()).resolve("part-" + part + ".parquet"),
          ParquetEncoder.encode(table("scenarios", runId, 3 * part)));
    }
  }

  /** Where an executor's writes end up, on any of the media. */
  private static Path folder(Location location) {
    return Path.of(location.hadoopPath().toUri().getPath());
  }

  static void publish(ResultStore store, Partition partition, String runId, int scenarioFiles)
      throws IOException {
    try (Publication publication = store.begin(partition, runId, Duration.ofMinutes(1))) {
      stage(publication, runId, scenarioFiles);
      publication.publish(tables(runId));
    }
  }

  static List<RunTable<?>> tables(String runId) {
    return List.of(table("fair_value", runId, 0), table("runs", runId, 0));
  }

  /** Every file below a folder, by relative path, with its bytes as text. */
  static SortedMap<String, String> files(Path folder) throws IOException {
    SortedMap<String, String> files = new TreeMap<>();
    if (Files.exists(folder)) {
      try (Stream<Path> paths = Files.walk(folder)) {
        for (Path file : paths.filter(Files::isRegularFile).toList()) {
          files.put(
              folder.relativize(file).toString(),
              Files.readString(file, StandardCharsets.ISO_8859_1));
        }
      }
    }
    return files;
  }

  static void restore(Map<String, String> files, Path folder) throws IOException {
    new LocalVolume(folder).delete(folder.toString());
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path path = folder.resolve(file.getKey());
      Files.createDirectories(path.getParent());
      Files.writeString(path, file.getValue(), StandardCharsets.ISO_8859_1);
    }
  }

  /** Stands in for the wait until a dead holder's lease runs out. */
  static void expireLeases(Path folder) throws IOException {
    for (String lease : files(folder.resolve("_locks")).keySet()) {
      Files.setLastModifiedTime(
          folder.resolve("_locks").resolve(lease),
          FileTime.from(Instant.now().minus(Lease.EXPIRY.multipliedBy(2))));
    }
  }

  static ResultStore open(Location location) {
    return ResultStore.open(location, notice -> {});
  }
}
