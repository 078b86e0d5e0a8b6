package dev.riskload.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.testing.Command;
import dev.riskload.testing.DuckDb;
import dev.riskload.testing.Jobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked read-only in a path with spaces, on a machine whose PATH has no Maven. */
class ArchiveIT {
  private static final String NAME = "riskload-" + System.getProperty("riskload.version");
  private static final List<String> TOOLS =
      List.of(
          "bash",
          "sh",
          "cat",
          "chmod",
          "cksum",
          "cut",
          "date",
          "dirname",
          "find",
          "flock",
          "grep",
          "ls",
          "mkdir",
          "mv",
          "readlink",
          "rm",
          "stat",
          "sync");

  @TempDir static Path folder;
  private static Path installed;
  private static Map<Path, FileTime> asUnpacked;
  private static Command first;

  @BeforeAll
  static void installAndRun() throws Exception {
    Path programs = Files.createDirectory(folder.resolve("program files"));
    Command.process(
            programs, Map.of(), "tar", "-xzf", Path.of("target", NAME + ".tar.gz").toAbsolutePath())
        .assertDone();
    installed = programs.resolve(NAME);
    Command.process(folder, Map.of(), "chmod", "-R", "a-w", installed).assertDone();
    asUnpacked = modificationTimes();
    Path bin = Files.createDirectory(folder.resolve("bin"));
    for (String tool : TOOLS) {
      Stream.of("/usr/bin", "/bin")
          .map(system -> Path.of(system, tool))
          .filter(Files::exists)
          .limit(1)
          .forEach(found -> Command.process(folder, Map.of(), "ln", "-s", found, bin).assertDone());
    }
    first = runMainJob("first", "");
  }

  @AfterAll
  static void allowRemoval() {
    Command.process(folder, Map.of(), "chmod", "-R", "u+w", installed).assertDone();
  }

  @Test
  void itRunsTheMainJobAndWritesNothingInItself() throws IOException {
    first.assertDone();
    MainJob.assertSameBitsAsEmbedded(folder.resolve("first"));
    // Permissions do not hold back root, so look.
    assertThat(modificationTimes()).isEqualTo(asUnpacked);
    assertThat(Stream.of("LICENSE", "README.md", "docs/clusters.md", "conf/yarn.conf"))
        .allMatch(name -> Files.isRegularFile(installed.resolve(name)));
    assertThat(installed.resolve("scripts/cluster")).isExecutable();
  }

  @Test
  void theNextRunMapsItsClassesFromAnArchiveInSilence() throws Exception {
    Command next = runMainJob("next", "-Xlog:class+load:file=loaded.log");
    next.assertDone();
    assertThat(Files.readString(folder.resolve("loaded.log")))
        .contains(
            "org.apache.spark.SparkContext source: shared objects file",
            "dev.riskload.numeric.VectorKernel source: shared objects file");
    assertThat(next.out().lines().findFirst()).isEqualTo(first.out().lines().findFirst());
    assertThat(next.err().lines())
        .allMatch(
            line ->
                line.matches("WARNING: Using incubator.*|Starting Spark|Simulating .*| +\\d+% .*"));
    MainJob.assertSameBitsAsEmbedded(folder.resolve("next"));
  }

  @Test
  void aHomeThatCannotBeWrittenOnlyMeansAnOrdinaryStart() throws Exception {
    Path notAFolder = Jobs.write(folder, "no-home", "");
    Command version = run(notAFolder, "", installed.resolve("scripts/riskload"), "--version");
    assertThat(version).isEqualTo(new Command(0, NAME.replaceFirst("-", " ") + "\n", ""));
  }

  @Test
  void theManualsCronLineValuesYesterday(@TempDir Path work) throws Exception {
    String line =
        Page.examples("scheduling.md", "crontab")
            .get(0)
            .lines()
            .filter(text -> text.matches("\\d.*"))
            .findFirst()
            .orElseThrow();
    // Cron ends the command at the first bare percent sign, and unescapes the others.
    String command = line.split("\\s+", 6)[5].split("(?<!\\\\)%", -1)[0].replace("\\%", "%");
    Path link = Files.createSymbolicLink(work.resolve("riskload"), installed);
    Jobs.write(
        work,
        "group.yaml",
        "risks: {motor: {model: reserve, amount: 1, pattern: [1], volatility: 0.1}}\nsimulation: {paths: 1000}");
    command =
        command
            .replace("/opt/riskload", link.toString())
            .replace("/srv/valuations", work.toString());

    String before = yesterday();
    Command cron = run(folder, "", "/bin/sh", "-c", command);
    assertThat(cron).as("a run that succeeds sends no mail").isEqualTo(new Command(0, "", ""));
    assertThat(DuckDb.column(work.resolve("output"), "select valuation_date::text from runs"))
        .singleElement()
        .isIn(before, yesterday());

    Jobs.write(work, "group.yaml", "risks: none");
    assertThat(run(folder, "", "/bin/sh", "-c", command).out()).contains("exit status 2");
    assertThat(work.resolve("riskload.log")).content().contains("Wrote run", "group.yaml:1:");
  }

  private static String yesterday() throws Exception {
    return LocalDate.parse(run(folder, "", "/bin/sh", "-c", "date +%F").out().strip())
        .minusDays(1)
        .toString();
  }

  private static Command runMainJob(String output, String options) throws Exception {
    return run(
        folder,
        options,
        installed.resolve("scripts/riskload"),
        "run",
        installed.resolve("jobs/portfolio.yaml"),
        "--paths",
        MainJob.PATHS,
        "--output",
        output);
  }

  private static Command run(Path home, String options, Object... command) throws Exception {
    var environment =
        Map.of(
            "PATH",
            folder.resolve("bin").toString(),
            "HOME",
            home.toString(),
            "RISKLOAD_JAVA_OPTS",
            options);
    try (var process = new Background(folder, environment, command)) {
      return process.finish();
    }
  }

  private static Map<Path, FileTime> modificationTimes() throws IOException {
    try (Stream<Path> files = Files.walk(installed)) {
      return files.collect(
          Collectors.toMap(
              file -> file, file -> FileTime.fromMillis(file.toFile().lastModified())));
    }
  }
}
