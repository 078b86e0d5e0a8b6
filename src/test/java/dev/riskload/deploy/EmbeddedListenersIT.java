package dev.riskload.deploy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedListenersIT {
  @Test
  void theEmbeddedDefaultListensOnLoopbackOnly(@TempDir Path folder) throws Exception {
    Path script = Path.of("scripts/riskload").toAbsolutePath();
    // Hours of work, so it is still running when it is inspected.
    try (var run =
        new Background(folder, Map.of(), script, "run", MainJob.FILE, "--paths", "1e11")) {
      run.await(() -> run.err().contains("Simulating"));
      Listeners.assertLoopbackOnly(run.handle());
    }
  }
}
