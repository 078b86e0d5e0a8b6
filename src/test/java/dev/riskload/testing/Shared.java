package dev.riskload.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Public data that lies beside the checkout, and is not part of it. */
public final class Shared {
  private Shared() {}

  /** Skips the test if the file is absent, except in CI, where that is a failure. */
  public static Path file(String name) {
    Path file = Path.of("..", "shared", name).toAbsolutePath().normalize();
    if ("true".equals(System.getenv("CI"))) {
      assertThat(file).as("CI requires the shared data").exists();
    } else if (!Files.exists(file)) {
      System.err.println("Skipped: this test needs ../shared/" + name);
    }
    assumeTrue(Files.exists(file), "needs ../shared/" + name);
    return file;
  }
}
