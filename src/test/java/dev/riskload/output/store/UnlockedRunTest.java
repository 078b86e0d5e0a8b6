package dev.riskload.output.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.input.Location;
import dev.riskload.testing.DuckDb;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stops the steps of release 0.1.0 after each one, and then opens the folder. */
class UnlockedRunTest {
  private static final List<String> TABLES = List.of("fair_value", "allocation", "runs");
  private static final String EVERY_RUN =
      "select run_id, count(*) from read_parquet('%s/*/*/*/*.parquet') group by all";

  @TempDir Path output;

  /** Returns false if there are fewer steps than that. */
  private boolean publishAsReleased(String runId, int steps) throws IOException {
    var volume = new LocalVolume(output);
    int left = steps;
    for (String table : TABLES) {
      byte[] bytes = ParquetEncoder.encode(Samples.table(table, runId, 0));
      boolean killed = left-- == 0;
      volume.write("_staging/" + runId + "/" + table, killed ? Arrays.copyOf(bytes, 9) : bytes);
      if (killed) {
        return true;
      }
    }
    for (String table : TABLES) {
      String file = Samples.PARTITION.folder(table) + "/part-0.parquet";
      if (left-- == 0) {
        return true;
      }
      if (volume.exists(file)) {
        volume.move(file, "_superseded/by=" + runId + "/" + file);
      }
      if (left-- == 0) {
        return true;
      }
      volume.move("_staging/" + runId + "/" + table, file);
    }
    if (left == 0) {
      return true;
    }
    volume.delete("_staging/" + runId);
    return false;
  }

  @Test
  void aKilledRunIsFinishedOrDropped() throws IOException {
    publishAsReleased("1", Integer.MAX_VALUE);
    Map<String, String> before = Samples.files(output);
    List<Object> winners = new ArrayList<>();
    for (int steps = 0; publishAsReleased("2", steps); steps++) {
      Samples.open(Location.of(output.toString()));
      List<List<Object>> runs = DuckDb.query(output, EVERY_RUN.formatted(output));
      assertThat(runs).singleElement().satisfies(row -> assertThat(row.get(1)).isEqualTo(9L));
      winners.add(runs.get(0).get(0));
      assertThat(Samples.files(output).values()).containsAll(before.values());
      assertThat(output.resolve("_staging")).isEmptyDirectory();
      Samples.restore(before, output);
    }
    assertThat(winners).containsExactly("1", "1", "1", "1", "2", "2", "2", "2", "2", "2");
  }

  @Test
  void aKilledFirstRunIsFinished() throws IOException {
    publishAsReleased("1", 5);
    Samples.open(Location.of(output.toString()));
    assertThat(DuckDb.query(output, EVERY_RUN.formatted(output))).containsExactly(List.of("1", 9L));
  }

  @Test
  void aKilledRunDoesNotDisplaceALaterOne() throws IOException {
    publishAsReleased("1", Integer.MAX_VALUE);
    publishAsReleased("2", 5);
    publishAsReleased("3", Integer.MAX_VALUE);
    Samples.open(Location.of(output.toString()));
    assertThat(DuckDb.query(output, EVERY_RUN.formatted(output))).containsExactly(List.of("3", 9L));
    assertThat(output.resolve("_staging")).isEmptyDirectory();
  }
}
