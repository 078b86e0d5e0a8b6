package dev.riskload.study.export;

import dev.riskload.testing.Command;
import dev.riskload.testing.Jobs;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Executors in processes of their own, and with other working folders, write the paths. */
@Tag("cluster")
class ExportOnExecutorsIT {
  @Test
  void theirPartsArriveInARelativeOutputFolder(@TempDir Path folder) {
    Command.process(
            folder,
            Map.of("SPARK_LOCAL_IP", "127.0.0.1"),
            Path.of("scripts/riskload").toAbsolutePath(),
            "run",
            Jobs.write(folder, "job.yaml", ExportedPathsTest.TWO_PARTS),
            "--master",
            "local-cluster[2,1,1024]")
        .assertDone();
    ExportedPathsTest.assertTwoWholeParts(folder.resolve("output"));
  }
}
