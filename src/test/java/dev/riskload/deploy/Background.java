package dev.riskload.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A program that a test watches while it runs. It gets a PATH and no other inherited variable. */
final class Background implements AutoCloseable {
  /** Only so that a hang fails the build. */
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private final Process process;
  private final Path out;
  private final Path err;

  Background(Path folder, Map<String, String> environment, Object... command) throws IOException {
    out = Files.createTempFile(folder, "out", ".txt");
    err = Files.createTempFile(folder, "err", ".txt");
    var builder = new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList());
    builder.environment().keySet().retainAll(List.of("PATH"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().putAll(environment);
    process =
        builder
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
  }

  ProcessHandle handle() {
    return process.toHandle();
  }

  String err() throws IOException {
    return Files.readString(err);
  }

  /** Fails if the program ends before the condition holds. */
  void await(Callable<Boolean> condition) throws Exception {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!condition.call()) {
      assertThat(process.waitFor(50, TimeUnit.MILLISECONDS)).as("ended early: %s", err()).isFalse();
      assertThat(Instant.now()).as(err()).isBefore(deadline);
    }
  }

  Command finish() throws IOException, InterruptedException {
    assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).as(err()).isTrue();
    return new Command(process.exitValue(), Files.readString(out), err());
  }

  @Override
  public void close() {
    if (process.isAlive()) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
    }
  }
}
