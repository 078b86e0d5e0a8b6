package dev.riskload.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.Riskload;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The outcome of a command. */
public record Command(int status, String out, String err) {
  /** Runs riskload in this JVM. */
  public static Command riskload(Object... args) {
    var out = new StringWriter();
    var err = new StringWriter();
    int status =
        Riskload.execute(
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Command(status, out.toString(), err.toString());
  }

  /** Runs a program in a folder, which also takes its streams. */
  public static Command process(Path folder, Map<String, String> environment, Object... command) {
    try {
      Path out = Files.createTempFile(folder, "out", ".txt");
      Path err = Files.createTempFile(folder, "err", ".txt");
      var builder = new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList());
      builder.environment().putAll(environment);
      Process process =
          builder
              .directory(folder.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile())
              .start();
      if (!process.waitFor(5, TimeUnit.MINUTES)) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().waitFor();
      }
      return new Command(process.exitValue(), Files.readString(out), Files.readString(err));
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  public void assertDone() {
    assertThat(status).as(err).isZero();
  }
}
