package dev.riskload.output.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskload.input.Location;
import dev.riskload.testing.DuckDb;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ConcurrentRunsTest {
  @TempDir Path output;

  /** Another process. It publishes so many runs; or, given none, stages one and waits. */
  static final class Rival {
    private Rival() {}

    public static void main(String[] args) throws IOException {
      ResultStore store = Samples.open(Location.of(args[0]));
      int runs = Integer.parseInt(args[2]);
      if (runs == 0) {
        Samples.stage(store.begin(Samples.PARTITION, args[1], Duration.ZERO), args[1], 2);
      }
      System.out.println("ready");
      if (System.in.read() >= 0) {
        for (int run = 0; run < runs; run++) {
          Samples.publish(store, Samples.PARTITION, args[1] + run, 1);
        }
      }
    }
  }

  private Process rival(String name, int runs) throws IOException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Rival.class.getName(),
                output.toString(),
                name,
                String.valueOf(runs))
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    var said =
        new BufferedReader(new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8));
    assertThat(said.lines().anyMatch("ready"::equals)).isTrue();
    return process;
  }

  @Test
  void aKilledHoldersWorkIsClearedByAnyJobButALivingOnesIsNot() throws Exception {
    Location location = Medium.LOCAL.location(output);
    Process holder = rival("killed", 0);
    try {
      ResultStore store = Samples.open(location);
      assertThatThrownBy(() -> store.begin(Samples.PARTITION, "second", Duration.ZERO))
          .isInstanceOf(BusyException.class)
          .hasMessageContaining("a job at 2026-09-30 is being valued by run killed");
      Samples.publish(store, Samples.OTHER, "other", 0);
      assertThat(Samples.files(output.resolve("_publishing"))).hasSize(2);
    } finally {
      holder.destroyForcibly().waitFor();
    }
    List<String> notices = new ArrayList<>();
    ResultStore store = ResultStore.open(location, notices::add);
    assertThat(notices).singleElement().asString().contains("run killed");
    assertThat(output.resolve("_publishing")).isEmptyDirectory();
    Samples.publish(store, Samples.PARTITION, "second", 0);
    assertThat(DuckDb.column(output, "select distinct run_id from fair_value"))
        .containsExactlyInAnyOrder("second", "other");
  }

  @Test
  void processesTakeTurns() throws Exception {
    List<Process> rivals = List.of(rival("a", 10), rival("b", 10));
    try {
      for (Process rival : rivals) {
        rival.getOutputStream().write('\n');
        rival.getOutputStream().close();
      }
      for (Process rival : rivals) {
        assertThat(rival.waitFor()).isZero();
      }
    } finally {
      rivals.forEach(Process::destroyForcibly);
    }
    assertEveryRunIsWholeAndKeptOnce(20);
  }

  @ParameterizedTest
  @EnumSource
  void threadsTakeTurns(Medium medium) throws Exception {
    ResultStore store = Samples.open(medium.location(output));
    List<Callable<String>> runs = new ArrayList<>();
    for (String id : "a b c d e f g h".split(" ", -1)) {
      runs.add(
          () -> {
            Samples.publish(store, Samples.PARTITION, id, 1);
            return id;
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      for (Future<String> run : threads.invokeAll(runs)) {
        run.get();
      }
    } finally {
      threads.shutdown();
    }
    assertEveryRunIsWholeAndKeptOnce(runs.size());
  }

  @Test
  void aHolderThatOutlivesItsLeaseCannotPublishOverItsSuccessor() throws IOException {
    ResultStore store = Samples.open(Medium.HDFS.location(output));
    try (Publication stalled = store.begin(Samples.PARTITION, "stalled", Duration.ZERO)) {
      assertThatThrownBy(() -> store.begin(Samples.PARTITION, "early", Duration.ZERO))
          .isInstanceOf(BusyException.class);
      Samples.expireLeases(output);
      Samples.publish(store, Samples.PARTITION, "successor", 1);
      assertThatThrownBy(() -> stalled.publish(Samples.tables("stalled")))
          .hasMessageContaining("lock has lapsed");
    }
    assertThat(DuckDb.column(output, "select distinct run_id from runs"))
        .containsExactly("successor");
    assertEveryRunIsWholeAndKeptOnce(1);
  }

  private void assertEveryRunIsWholeAndKeptOnce(int runs) {
    List<List<Object>> folders =
        DuckDb.query(
            output,
            """
            select any_value(run_id), count(distinct run_id), count(*)
            from read_parquet('%s/**/*.parquet', hive_partitioning = false, filename = true, union_by_name = true)
            group by regexp_extract(filename, 'by=[^/]*')
            """
                .formatted(output));
    assertThat(folders.stream().map(row -> row.get(0))).hasSize(runs).doesNotHaveDuplicates();
    assertThat(folders).allSatisfy(row -> assertThat(row.subList(1, 3)).containsExactly(1L, 9L));
  }
}
