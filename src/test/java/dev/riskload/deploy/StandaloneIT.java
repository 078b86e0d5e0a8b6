package dev.riskload.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.riskload.testing.Command;
import dev.riskload.testing.DuckDb;
import dev.riskload.testing.Jobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The jar on the master and two workers that scripts/cluster starts. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("cluster")
class StandaloneIT {
  private static final Path SCRIPT = Path.of("scripts/cluster").toAbsolutePath();

  @TempDir static Path folder;
  private static String master;
  private static Path plugin;

  @BeforeAll
  static void start() throws Exception {
    plugin = HoldOneTask.copyClassesTo(folder.resolve("plugin"));
    Command start = cluster("start");
    start.assertDone();
    master = start.out().strip();
  }

  @AfterAll
  static void stop() throws Exception {
    cluster("stop").assertDone();
  }

  @Test
  void theDaemonsListenOnLoopbackOnly() throws Exception {
    assertThat(master).matches("spark://127\\.0\\.0\\.1:\\d+");
    assertThat(daemons()).hasSize(3);
    for (ProcessHandle daemon : daemons()) {
      Listeners.assertLoopbackOnly(daemon);
    }
  }

  @Test
  void aSecondStartIsRefusedAndLeavesTheFirstAlone() throws Exception {
    List<ProcessHandle> before = daemons();
    Command again = cluster("start");
    assertThat(again.status()).isOne();
    assertThat(again.err()).contains("already running");
    assertThat(daemons()).isEqualTo(before);
  }

  @Test
  void clientModeGivesTheEmbeddedBitsThoughAnExecutorIsKilled(@TempDir Path events)
      throws Exception {
    Path output = folder.resolve("client");
    Path link = folder.resolve("killed");
    try (Background job = submitHeld(link, output, events)) {
      heldExecutor(job, link).destroyForcibly();
      Command done = job.finish();
      done.assertDone();
      assertThat(done.err()).contains("Lost executor").doesNotContain("INFO");
    }

    List<JsonNode> tasks = taskEnds(events);
    List<JsonNode> lost = endedAs("ExecutorLostFailure", tasks);
    assertThat(lost).isNotEmpty();
    JsonNode dead = lost.get(0).at("/Task Info/Executor ID");
    assertThat(endedAs("Success", tasks))
        .as("the lost task, on another executor")
        .anyMatch(task -> partition(task).equals(partition(lost.get(0))) && !ranOn(dead, task));
    assertThat(endedAs("Success", tasks).stream().map(StandaloneIT::partition).toList())
        .as("finished work that died with the executor is done twice")
        .matches(done -> done.stream().distinct().count() < done.size());
    assertThat(DuckDb.column(output, "select master from runs")).containsExactly(master);
    MainJob.assertSameBitsAsEmbedded(output);
  }

  @Test
  void clusterModeGivesTheEmbeddedBits() throws Exception {
    Path output = folder.resolve("cluster mode $HOME");
    Command job =
        cluster(
            "submit",
            "--deploy-mode",
            "cluster",
            "run",
            MainJob.FILE,
            "--paths",
            MainJob.PATHS,
            "--output",
            output);
    job.assertDone();
    assertThat(job.out()).contains("Fair values");
    assertThat(job.err()).containsPattern("driver-\\S+ FINISHED");
    assertThat(DuckDb.column(output, "select master || ' ' || kernel from runs"))
        .singleElement()
        .asString()
        .startsWith(master + " vector");
    MainJob.assertSameBitsAsEmbedded(output);
  }

  @Test
  void aFailingJobIsAFailedDriver() throws Exception {
    Path bad = Jobs.write(folder, "bad.yaml", "risks: {motor: {model: reserv}}");
    Command job =
        cluster(
            "submit", "--deploy-mode=cluster", "run", bad, "--output", folder.resolve("failed"));
    assertThat(job.status()).isOne();
    assertThat(job.err()).contains("bad.yaml:1:").containsPattern("driver-\\S+ ended as FAILED");
  }

  @Test
  void clusterModeRefusesOutputThatWouldLandInAWorkersFolder() throws Exception {
    Command job = cluster("submit", "--deploy-mode", "cluster", "run", MainJob.FILE);
    assertThat(job.status()).isEqualTo(2);
    assertThat(job.err()).contains("--output as absolute paths");
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void stopEndsTheDaemonsAndTheirExecutors(@TempDir Path events) throws Exception {
    Path link = folder.resolve("stopped");
    try (Background job = submitHeld(link, folder.resolve("never"), events)) {
      List<ProcessHandle> started = new ArrayList<>(daemons());
      started.add(heldExecutor(job, link));
      cluster("stop").assertDone();
      // A process that has ended, but that its parent has not yet reaped, has no command.
      assertThat(started).allMatch(process -> process.info().command().isEmpty());
    }
    assertThat(cluster("status").status()).isEqualTo(3);
    assertThat(cluster("submit", "run", MainJob.FILE).err()).contains("is not running");
  }

  @Test
  void stopSparesAProcessThatHasReusedARecordedPid(@TempDir Path state) throws Exception {
    try (var bystander = new Background(state, Map.of(), "sleep", 600)) {
      Jobs.write(state, "master.pid", bystander.handle().pid() + " -Driskload.daemon=master-1\n");
      Command.process(state, Map.of("RISKLOAD_CLUSTER_DIR", state.toString()), SCRIPT, "stop")
          .assertDone();
      assertThat(bystander.handle().isAlive()).isTrue();
      assertThat(state.resolve("master.pid")).doesNotExist();
    }
  }

  /** Submits the main job in client mode, with enough tasks to need a shuffle. */
  private static Background submitHeld(Path link, Path output, Path events) throws IOException {
    return launch(
        "submit",
        "--driver-class-path",
        plugin,
        "--conf=spark.executor.extraClassPath=" + plugin,
        "--conf=spark.plugins=" + HoldOneTask.class.getName(),
        "--conf=" + HoldOneTask.LINK + "=" + link,
        "--conf=spark.default.parallelism=4",
        "--conf=spark.eventLog.enabled=true",
        "--conf=spark.eventLog.compress=false",
        "--conf=spark.eventLog.rolling.enabled=false",
        "--conf=spark.eventLog.dir=" + events.toUri(),
        "run",
        MainJob.FILE,
        "--paths",
        MainJob.PATHS,
        "--output",
        output);
  }

  /** Waits until a task is held; then the whole application is up, and can be inspected. */
  private static ProcessHandle heldExecutor(Background job, Path link) throws Exception {
    job.await(() -> Files.isSymbolicLink(link));
    ProcessHandle executor =
        ProcessHandle.of(Long.parseLong(Files.readSymbolicLink(link).toString())).orElseThrow();
    assertThat(daemons()).contains(executor.parent().orElseThrow());
    if (Listeners.canBeRead()) {
      Listeners.assertLoopbackOnly(executor);
      Listeners.assertLoopbackOnly(job.handle());
    }
    return executor;
  }

  private static List<JsonNode> taskEnds(Path events) throws IOException {
    try (Stream<Path> files = Files.list(events)) {
      Path log =
          files
              .filter(file -> file.getFileName().toString().startsWith("app-"))
              .findAny()
              .orElseThrow();
      return new ObjectMapper()
          .readerFor(JsonNode.class).<JsonNode>readValues(log.toFile()).readAll().stream()
              .filter(event -> event.path("Event").asText().equals("SparkListenerTaskEnd"))
              .toList();
    }
  }

  private static List<JsonNode> endedAs(String reason, List<JsonNode> tasks) {
    return tasks.stream()
        .filter(task -> task.at("/Task End Reason/Reason").asText().equals(reason))
        .toList();
  }

  private static boolean ranOn(JsonNode executor, JsonNode task) {
    return task.at("/Task Info/Executor ID").equals(executor);
  }

  private static List<JsonNode> partition(JsonNode task) {
    return List.of(task.required("Stage ID"), task.requiredAt("/Task Info/Partition ID"));
  }

  private static List<ProcessHandle> daemons() throws Exception {
    return Pattern.compile("pid (\\d+)")
        .matcher(cluster("status").out())
        .results()
        .map(match -> ProcessHandle.of(Long.parseLong(match.group(1))).orElseThrow())
        .toList();
  }

  private static Command cluster(Object... arguments) throws Exception {
    try (Background script = launch(arguments)) {
      return script.finish();
    }
  }

  private static Background launch(Object... arguments) throws IOException {
    return new Background(
        folder,
        Map.of("RISKLOAD_CLUSTER_DIR", "cluster state", "RISKLOAD_WORKER_CORES", "1"),
        Stream.concat(Stream.of(SCRIPT), Stream.of(arguments)).toArray());
  }
}
