package dev.riskload.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A small job on data files, which is valued exactly and so needs no Spark. */
public final class StoredFixture {
  public final Path job;
  public final Path losses;
  public final Path output;

  public StoredFixture(Path folder) {
    output = folder.resolve("out");
    losses = Jobs.write(folder, "losses.csv", "loss\n1\n2\n4\n9\n");
    job =
        Jobs.write(
            folder,
            "book.yaml",
            """
            valuation_date: 2026-09-30
            pricing: {lambda: 0.3}
            risks:
              fire: {model: sample, file: losses.csv, column: loss}
            contracts:
              "=1+1": {underlying: fire, payoff: call, strike: 2}
              "<script>": {underlying: fire, payoff: call, strike: 3}
            """);
  }

  /** Runs the job, and returns the run's identifier. */
  public String run(Object... options) {
    Command run = command("run", Stream.concat(Stream.of(job), Stream.of(options)).toArray());
    run.assertDone();
    return run.out().replaceFirst("(?s).*Wrote run (\\S+).*", "$1");
  }

  public Command command(String name, Object... options) {
    return Command.riskload(
        Stream.concat(Stream.of(name, "--output", output), Stream.of(options)).toArray());
  }

  public Path file(String table) {
    return output.resolve(table + "/job=book/valuation_date=2026-09-30/part-0.parquet");
  }

  /** Rewrites a stored file with DuckDB; {@code rows} is a query on {@code stored}. */
  public void rewrite(String table, String rows) throws IOException {
    Path copy = job.resolveSibling("copy.parquet");
    execute(
        "create table stored as from read_parquet('%s', hive_partitioning = false); copy (%s) to '%s'"
            .formatted(file(table), rows, copy));
    Files.move(copy, file(table), StandardCopyOption.REPLACE_EXISTING);
  }

  public static void execute(String sql) {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw new AssertionError(sql, e);
    }
  }

  /** Every path in the output folder, with the time of its last change. */
  public Map<Path, Long> snapshot() throws IOException {
    try (Stream<Path> paths = Files.walk(output)) {
      return paths.collect(Collectors.toMap(path -> path, path -> path.toFile().lastModified()));
    }
  }
}
