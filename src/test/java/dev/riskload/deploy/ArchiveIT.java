package dev.riskload.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.testing.Command;
import dev.riskload.testing.DuckDb;
import dev.riskload.testing.Jobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked read-only outside the checkout, on a machine whose PATH has no Maven. */
@Tag("cluster")
class ArchiveIT {
  private static final String NAME = "riskload-" + System.getProperty("riskload.version");
  private static final List<String> TOOLS =
      List.of(
          "bash cat chmod cksum cut date dirname find flock grep ls mkdir mv readlink rm stat sync"
              .split(" "));

  private static final String SMALL_JOB =
      "{simulation: {paths: 1000}, risks: {motor: {model: reserve, amount: 1, pattern: [1], volatility: 0.1}}}";
  private static final String LOG_CLASSES = "-Xlog:class+load:file=loaded.log::filecount=0";
  private static final String MAPPED = " source: shared objects file";

  @TempDir static Path folder;
  private static Path plain;
  private static Path spaced;

  @BeforeAll
  static void install() throws IOException {
    system("tar", "-xzf", Path.of("target", NAME + ".tar.gz").toAbsolutePath());
    plain = folder.resolve(NAME);
    spaced = folder.resolve("program files");
    system("cp", "-Rl", plain, spaced);
    system("chmod", "-R", "a-w", plain, spaced);
    Path bin = Files.createDirectory(folder.resolve("bin"));
    for (String tool : TOOLS) {
      Stream.of("/usr/bin", "/bin")
          .map(programs -> Path.of(programs, tool))
          .filter(Files::exists)
          .findFirst()
          .ifPresent(found -> system("ln", "-s", found, bin));
    }
  }

  @AfterAll
  static void remove() {
    system("chmod", "-R", "u+w", plain, spaced);
    system("rm", "-r", "bin");
  }

  @Test
  void itRunsTheMainJobFromAPathWithSpacesAndWritesNothingInItself() throws Exception {
    Map<Path, Long> before = modificationTimes(spaced);
    run(
            folder,
            "",
            spaced.resolve("scripts/riskload"),
            "run",
            spaced.resolve("jobs/portfolio.yaml"),
            "--paths",
            MainJob.PATHS)
        .assertDone();
    MainJob.assertSameBitsAsEmbedded(folder.resolve("output"));
    // Permissions do not hold back root, so look.
    assertThat(modificationTimes(spaced)).isEqualTo(before);
    assertThat(Stream.of("LICENSE", "README.md", "docs/clusters.md", "conf/yarn.conf"))
        .allMatch(name -> Files.isRegularFile(spaced.resolve(name)));
    assertThat(spaced.resolve("scripts/cluster")).isExecutable();
  }

  @Test
  void theSecondRunMapsItsClassesInSilenceUntilTheJarChanges(@TempDir Path home) throws Exception {
    Path script = plain.resolve("scripts/riskload");
    Path job = Jobs.write(home, "job.yaml", SMALL_JOB);
    Path loaded = folder.resolve("loaded.log");
    Command first = run(home, "", script, "run", job, "--output", home.resolve("first"));
    first.assertDone();
    Command second = run(home, LOG_CLASSES, script, "run", job, "--output", home.resolve("second"));
    second.assertDone();
    assertThat(Files.readAllLines(loaded))
        .filteredOn(line -> line.matches(".*\\.(SparkContext|VectorKernel) .*"))
        .hasSize(2)
        .allMatch(line -> line.endsWith(MAPPED));
    assertThat(second.out().lines()).hasSameSizeAs(first.out().lines().toList());
    assertThat(second.err().lines())
        .filteredOn(line -> !line.contains("%"))
        .isEqualTo(first.err().lines().filter(line -> !line.contains("%")).toList());
    assertThat(MainJob.tables(home.resolve("second")))
        .isEqualTo(MainJob.tables(home.resolve("first")));

    assertThat(run(home, LOG_CLASSES, script, "--version")).isEqualTo(version());
    assertThat(Files.readString(loaded).contains("riskload.Riskload" + MAPPED)).isTrue();
    system("touch", plain.resolve("lib/riskload.jar"));
    assertThat(run(home, LOG_CLASSES, script, "--version")).isEqualTo(version());
    assertThat(Files.readString(loaded).contains("riskload.Riskload source: file:")).isTrue();
  }

  @Test
  void aHomeThatCannotBeWrittenOnlyMeansAnOrdinaryStart() throws Exception {
    Path notAFolder = Jobs.write(folder, "no-home", "");
    assertThat(run(notAFolder, "", plain.resolve("scripts/riskload"), "--version"))
        .isEqualTo(version());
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
    Jobs.write(work, "group.yaml", SMALL_JOB);
    command =
        command
            .replace("/opt/riskload", "'" + spaced + "'")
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

  private static Command version() {
    return new Command(0, NAME.replaceFirst("-", " ") + "\n", "");
  }

  private static void system(Object... command) {
    Command.process(folder, Map.of(), command).assertDone();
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

  private static Map<Path, Long> modificationTimes(Path tree) throws IOException {
    try (Stream<Path> files = Files.walk(tree)) {
      return files.collect(Collectors.toMap(file -> file, file -> file.toFile().lastModified()));
    }
  }
}
