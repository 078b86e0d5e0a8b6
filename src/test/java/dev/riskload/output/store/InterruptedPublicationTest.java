package dev.riskload.output.store;

import static dev.riskload.output.store.FaultyFileSystem.FAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.input.InputException;
import dev.riskload.testing.DuckDb;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Spoils each file operation of a publication in turn, and reads the folder with DuckDB. */
class InterruptedPublicationTest {
  /** What DuckDB finds in each set of visible files, since most sets come up many times. */
  private static final Map<Map<String, String>, List<List<Object>>> READ = new HashMap<>();

  private static final int NO_EARLIER_RUN = -1;

  @TempDir(factory = InMemory.class)
  Path temporary;

  private Path output;
  private Medium medium;
  private Volume volume;
  private Map<String, String> before;
  private Map<String, String> after;
  private int scenarios;

  @AfterEach
  void mend() {
    FAULTS.disarm();
  }

  static Stream<Arguments> faults() {
    return Arrays.stream(Medium.values())
        .flatMap(
            medium -> Arrays.stream(Faults.Kind.values()).map(kind -> Arguments.of(medium, kind)));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aRerun(Medium on, Faults.Kind kind) throws IOException {
    prepare(on, 3, 2);
    spoilEachOperation(kind);
  }

  @ParameterizedTest
  @EnumSource
  void aFirstRun(Medium on) throws IOException {
    prepare(on, NO_EARLIER_RUN, 2);
    spoilEachOperation(Faults.Kind.DEATH);
  }

  @ParameterizedTest
  @EnumSource
  void aRerunThatNoLongerExportsScenarios(Medium on) throws IOException {
    prepare(on, 2, 0);
    assertThat(after.keySet()).noneMatch(file -> file.startsWith("scenarios"));
    spoilEachOperation(Faults.Kind.DEATH);
  }

  @ParameterizedTest
  @EnumSource
  void aRecoveryThatItselfKeepsDying(Medium on) throws IOException {
    prepare(on, 2, 1);
    Set<Map<String, String>> seen = new HashSet<>();
    for (int operation = 0; attempt(Faults.Kind.DEATH, operation).struck; operation++) {
      if (seen.add(visible(Samples.files(output)))) {
        boolean struck = true;
        for (int inRecovery = 0; struck; inRecovery++) {
          Samples.expireLeases(output);
          FAULTS.arm(Faults.Kind.DEATH, inRecovery);
          try {
            open();
          } catch (IOException e) {
            assertThat(e).hasMessageContaining("injected");
          }
          struck = FAULTS.disarm();
          assertReadable();
        }
        recover();
        assertThat(results()).isIn(before, after);
      }
    }
    assertThat(seen).hasSizeGreaterThan(4);
  }

  private void prepare(Medium on, int earlierScenarios, int laterScenarios) throws IOException {
    medium = on;
    scenarios = laterScenarios;
    output = temporary.resolve("out");
    volume = medium.volume(output);
    Samples.publish(open(), Samples.OTHER, "other", 0);
    if (earlierScenarios != NO_EARLIER_RUN) {
      Samples.publish(open(), Samples.PARTITION, "old", earlierScenarios);
    }
    before = results();
    Samples.publish(open(), Samples.PARTITION, "new", scenarios);
    after = results();
    before.forEach(
        (file, content) ->
            assertThat(after)
                .containsEntry(
                    file.contains("a%20job") ? "_superseded/by=new/" + file : file, content));
  }

  private void spoilEachOperation(Faults.Kind kind) throws IOException {
    Set<Boolean> published = new HashSet<>();
    int operation = 0;
    for (Attempt run = attempt(kind, 0); run.struck; run = attempt(kind, ++operation)) {
      String where = kind + " at operation " + operation;
      assertReadable();
      if (run.failure.contains("as they were")) {
        assertThat(results()).as(where).isEqualTo(before);
      } else if (run.failure.isEmpty()) {
        assertThat(visible(results())).as(where).isEqualTo(visible(after));
      } else if (kind == Faults.Kind.FULL_DISK && medium != Medium.OBJECT_STORE) {
        assertThat(results()).as(where).isEqualTo(before);
      }
      recover();
      assertThat(results())
          .as(where)
          .isIn(run.failure.isEmpty() ? List.of(after) : List.of(before, after));
      published.add(results().equals(after));
    }
    assertThat(operation).isGreaterThan(30);
    assertThat(published).containsExactlyInAnyOrder(true, false);
  }

  private record Attempt(boolean struck, String failure) {}

  private Attempt attempt(Faults.Kind kind, int operation) throws IOException {
    Samples.restore(before, output);
    String failure = "";
    FAULTS.arm(kind, operation);
    try (Publication publication = open().begin(Samples.PARTITION, "new", Duration.ZERO)) {
      Samples.stage(publication, "new", scenarios);
      publication.publish(Samples.tables("new"));
    } catch (IOException | InputException e) {
      failure = e.getMessage();
      assertThat(failure).contains("injected");
    }
    return new Attempt(FAULTS.disarm(), failure);
  }

  /** As any job's next run does. */
  private void recover() throws IOException {
    Samples.expireLeases(output);
    open();
    assertThat(Samples.files(output.resolve("_publishing"))).isEmpty();
  }

  private ResultStore open() throws IOException {
    return ResultStore.open(medium.location(output), volume, notice -> {});
  }

  private void assertReadable() throws IOException {
    Map<String, String> files = Samples.files(output);
    assertThat(files.values()).containsAll(before.values());
    List<List<Object>> partitions =
        READ.computeIfAbsent(
            visible(files),
            unused ->
                DuckDb.query(
                    output,
                    """
                    select split_part(filename, '/', -4) as name, job, count(distinct run_id) as runs,
                           count(*) - count(distinct n) as doubled, any_value(run_id), count(*)
                    from read_parquet('%s/*/*/*/*.parquet', hive_partitioning = true, filename = true)
                    group by all
                    """
                        .formatted(output)));
    assertThat(partitions).allSatisfy(row -> assertThat(row.subList(2, 4)).containsExactly(1L, 0L));
    visible(files)
        .forEach((file, content) -> assertThat(content).isIn(before.get(file), after.get(file)));
    if (medium != Medium.OBJECT_STORE) {
      assertThat(files.keySet())
          .containsAll(
              before.keySet().stream().filter(file -> !file.startsWith("scenarios")).toList());
      assertThat(scenarioFiles(files)).isIn(Map.of(), scenarioFiles(before), scenarioFiles(after));
    }
  }

  private Map<String, String> results() throws IOException {
    return only(Samples.files(output), file -> !file.matches("(_locks|_publishing)/.*"));
  }

  private static Map<String, String> visible(Map<String, String> files) {
    return only(files, file -> !file.startsWith("_") || file.startsWith("_report"));
  }

  private static Map<String, String> scenarioFiles(Map<String, String> files) {
    return only(files, file -> file.startsWith("scenarios"));
  }

  private static Map<String, String> only(Map<String, String> files, Predicate<String> wanted) {
    Map<String, String> some = new TreeMap<>(files);
    some.keySet().removeIf(wanted.negate());
    return some;
  }
}
