package dev.riskload.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.testing.Command;
import dev.riskload.testing.DuckDb;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The main job, and its results on embedded Spark, which every other way to run it must equal. */
final class MainJob {
  static final Path FILE = Path.of("jobs/portfolio.yaml").toAbsolutePath();
  static final int PATHS = 50_003;

  private static Map<String, List<List<Object>>> embedded;

  private MainJob() {}

  static synchronized void assertSameBitsAsEmbedded(Path output) throws IOException {
    if (embedded == null) {
      Path reference = Files.createTempDirectory(output.getParent(), "embedded");
      Command.riskload("run", FILE, "--paths", PATHS, "--output", reference).assertDone();
      embedded = tables(reference);
      assertThat(embedded.get("distribution")).hasSizeGreaterThan(1000);
    }
    assertThat(tables(output)).isEqualTo(embedded);
  }

  /**
   * The rows of every table but {@code runs}. Doubles in lists are equal only if their bits are.
   */
  static Map<String, List<List<Object>>> tables(Path output) throws IOException {
    Map<String, List<List<Object>>> tables = new TreeMap<>();
    try (Stream<Path> entries = Files.list(output)) {
      entries
          .filter(entry -> Files.isDirectory(entry))
          .map(folder -> folder.getFileName().toString())
          .filter(name -> !name.startsWith("_") && !name.equals("runs"))
          .forEach(
              name ->
                  tables.put(name, DuckDb.query(output, "select * exclude (run_id) from " + name)));
    }
    return tables;
  }
}
