package dev.riskload.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads the output with an engine that shares no code with the writer. */
public final class DuckDb {
  public static final List<String> FIGURE_TABLES =
      List.of(
          "fair_value",
          "allocation",
          "risk_measures",
          "distribution",
          "runoff",
          "parameters",
          "correlation");

  private DuckDb() {}

  /** Runs a query in which each table of the output folder is a view. */
  public static List<List<Object>> query(Path output, String sql) {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement();
        Stream<Path> folders = Files.list(output)) {
      for (Path table :
          folders
              .filter(
                  path -> Files.isDirectory(path) && !path.getFileName().toString().startsWith("_"))
              .filter(DuckDb::hasFiles)
              .toList()) {
        statement.execute(
            "create view %s as from read_parquet('%s/*/*/*.parquet', hive_partitioning = true, union_by_name = true)"
                .formatted(table.getFileName(), table.toString().replace("'", "''")));
      }
      List<List<Object>> rows = new ArrayList<>();
      try (ResultSet results = statement.executeQuery(sql)) {
        while (results.next()) {
          List<Object> row = new ArrayList<>();
          for (int column = 1; column <= results.getMetaData().getColumnCount(); column++) {
            row.add(results.getObject(column));
          }
          rows.add(row);
        }
      }
      return rows;
    } catch (SQLException | IOException e) {
      throw new AssertionError(sql, e);
    }
  }

  /** DuckDB refuses a table whose every partition has been superseded. */
  private static boolean hasFiles(Path table) {
    try (Stream<Path> paths = Files.walk(table)) {
      return paths.anyMatch(path -> path.toString().endsWith(".parquet"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<Object> column(Path output, String sql) {
    return query(output, sql).stream().map(row -> row.get(0)).toList();
  }

  /** Every figure of a run. Doubles in lists are equal only if their bits are. */
  public static List<List<Object>> figures(Path output) {
    return FIGURE_TABLES.stream()
        .flatMap(table -> query(output, "select * exclude (run_id) from " + table).stream())
        .toList();
  }
}
