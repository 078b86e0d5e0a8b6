package dev.riskload.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** Headless Chromium, kept off the network. */
record Chromium(Path program, Path folder) {
  /** A page after its scripts have run, and all that it wrote to the console. */
  record Visit(Document page, List<String> console) {}

  /** Skips the test if there is no Chromium, except in CI, where that is a failure. */
  static Chromium workingIn(Path folder) {
    Optional<Path> program =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(
                bin ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(bin, name)))
            .filter(Files::isExecutable)
            .findFirst();
    if ("true".equals(System.getenv("CI"))) {
      assertThat(program).as("CI requires Chromium").isPresent();
    } else if (program.isEmpty()) {
      System.err.println("Skipped: this test needs chromium on the PATH");
    }
    assumeTrue(program.isPresent(), "needs chromium on the PATH");
    return new Chromium(program.orElseThrow(), folder);
  }

  Visit open(String html) throws IOException, InterruptedException {
    run(html, "--dump-dom");
    return new Visit(
        Jsoup.parse(Files.readString(folder.resolve("stdout"))),
        Files.readAllLines(folder.resolve("stderr")).stream()
            .filter(line -> line.contains(":CONSOLE"))
            .toList());
  }

  /** The PDF's bytes, one to a character. */
  String print(String html) throws IOException, InterruptedException {
    Path pdf = folder.resolve("report.pdf");
    run(html, "--print-to-pdf=" + pdf);
    return Files.readString(pdf, StandardCharsets.ISO_8859_1);
  }

  private void run(String html, String action) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                program.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--enable-logging=stderr",
                "--no-pdf-header-footer",
                "--window-size=1000,800",
                "--user-data-dir=" + Files.createTempDirectory(folder, "profile"),
                action));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium will not start its sandbox as root.
      command.add("--no-sandbox");
    }
    command.add(Files.writeString(folder.resolve("report.html"), html).toUri().toString());
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(folder.resolve("stdout").toFile())
            .redirectError(folder.resolve("stderr").toFile())
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("Chromium ends").isTrue();
      assertThat(process.exitValue()).as(Files.readString(folder.resolve("stderr"))).isZero();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
