package dev.riskload.bench;

import dev.riskload.engine.Engine;
import dev.riskload.engine.Tally;
import dev.riskload.numeric.Kernel;
import dev.riskload.testing.Jobs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * The inputs of the sizing model: one task of the book at 10¹¹ paths, and the bytes that are
 * merged.
 */
public final class TaskSizes {
  private static final int TASKS = 8192;

  private TaskSizes() {}

  public static void main(String[] args) {
    for (String sampler : List.of("pseudo", "sobol")) {
      value(
          "{paths: 1e11, sampler: " + sampler + "}",
          work -> {
            work.run(0, TASKS, Kernel.fastest());
            long begun = System.nanoTime();
            Tally tally = work.run(1, TASKS, Kernel.fastest());
            System.out.printf(
                Locale.ROOT,
                "  %s: 1 of %d tasks at 10^11 paths takes %.2f s and gives %.1f MB%n",
                sampler,
                TASKS,
                (System.nanoTime() - begun) / 1e9,
                megabytes(tally));
            return tally;
          });
    }
    value(
        "{paths: 1e7}",
        work -> {
          Tally tally = work.run(0, 1, Kernel.fastest());
          System.out.printf(
              Locale.ROOT,
              "  all the replicates of 10^7 paths, merged: %.1f MB%n",
              megabytes(tally));
          return tally;
        });
  }

  private static void value(String simulation, Engine engine) {
    Jobs.load(Path.of("src/bench/book.yaml"), "simulation=" + simulation)
        .prepare()
        .simulate(engine);
  }

  private static double megabytes(Tally tally) {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(tally);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.size() / 1e6;
  }
}
