package dev.riskload.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.testing.Command;
import dev.riskload.testing.DuckDb;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's Spark SQL, on real output, against what DuckDB reads there. */
class SparkSqlPageIT {
  private static final String TOTAL =
      " from fair_value where unit = 'total' and method = 'transform'";
  private static final String LATEST = " and valuation_date = '2026-09-30'";

  @Test
  void everyQueryRunsAndSeesNoSupersededRow(@TempDir Path folder) throws IOException {
    Path output = folder.resolve("output");
    List<List<Row>> answers = new ArrayList<>();
    try (SparkSession spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 1)
            .config("spark.sql.warehouse.dir", folder.resolve("warehouse").toString())
            .getOrCreate()) {
      int seed = 0;
      for (String date : List.of("2026-06-30", "2026-09-30", "2026-09-30")) {
        Command.riskload(
                "run",
                MainJob.FILE,
                "--paths",
                2000,
                "--seed",
                ++seed,
                "--valuation-date",
                date,
                "--output",
                output)
            .assertDone();
      }
      for (String example : Page.examples("spark-sql.md", "sql")) {
        for (String statement :
            example.replace("/srv/valuations", folder.toString()).split(";\\s+", -1)) {
          List<Row> rows = spark.sql(statement).collectAsList();
          if (!statement.startsWith("create")) {
            answers.add(rows);
          }
        }
      }
    }
    assertThat(output.resolve("_superseded")).isNotEmptyDirectory();
    assertThat(answers).hasSize(4);
    assertThat(column(answers.get(0), "fair_value"))
        .containsExactlyInAnyOrderElementsOf(
            DuckDb.column(
                output, "select fair_value from fair_value where method = 'transform'" + LATEST));
    List<Object> totals =
        DuckDb.column(output, "select fair_value" + TOTAL + " order by valuation_date");
    assertThat(column(answers.get(1), "fair_value")).hasSize(2).isEqualTo(totals);
    assertThat(column(answers.get(1), "change"))
        .containsExactly(null, (double) totals.get(1) - (double) totals.get(0));
    assertThat(column(answers.get(2), "capital"))
        .isNotEmpty()
        .isEqualTo(
            DuckDb.column(
                output,
                "select capital from allocation where method = 'natural'"
                    + LATEST
                    + " order by capital desc"));
    assertThat(column(answers.get(3), "seed")).containsExactly(3L, 1L);
  }

  private static List<Object> column(List<Row> rows, String name) {
    return rows.stream().map(row -> row.get(row.fieldIndex(name))).toList();
  }
}
