package dev.riskload.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.testing.Command;
import dev.riskload.testing.Jobs;
import dev.riskload.testing.Stored;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In cluster deploy mode the driver's working folder is scratch space, which nobody would find. */
class ClusterModeOutputTest {
  private static final String MODE = "spark.submit.deployMode";
  private static final String JOB = "risks: {x: {model: sample, values: [1, 2]}}";

  @TempDir Path folder;

  @AfterEach
  void forgetTheMode() {
    System.clearProperty(MODE);
  }

  @Test
  void aRelativeFolderIsRefusedBeforeAnythingIsWritten() {
    System.setProperty(MODE, "cluster");
    Path output = folder.resolve("output");
    Command run =
        Command.riskload("run", Jobs.write(folder, "job.yaml", JOB), "--output", relative(output));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .contains("--output", "is relative, and in cluster deploy mode")
        .doesNotContain("Starting Spark");
    assertThat(output).doesNotExist();
  }

  @Test
  void anAbsoluteFolderOrAUriOrClientModeIsAccepted() {
    Path output = Stored.run(folder, JOB).output();
    System.setProperty(MODE, "cluster");
    Command.riskload("show", "fair_value", "--output", output).assertDone();
    Command.riskload("show", "fair_value", "--output", output.toUri()).assertDone();
    System.setProperty(MODE, "client");
    Command.riskload("show", "fair_value", "--output", relative(output)).assertDone();
  }

  private static Path relative(Path path) {
    return Path.of("").toAbsolutePath().relativize(path);
  }
}
