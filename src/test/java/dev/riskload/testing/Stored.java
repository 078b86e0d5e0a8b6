package dev.riskload.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.distribution.Estimate;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The tables that the command line has written. */
public record Stored(Path output) {
  private static final int REPLICATES = 64;

  /** Saves the text as job.yaml in the folder, and runs it into the folder's {@code output}. */
  public static Stored run(Path folder, String yaml, String... assignments) {
    Path output = folder.resolve("output");
    Command.riskload(
            Stream.concat(
                    Stream.of("run", Jobs.write(folder, "job.yaml", yaml), "--output", output),
                    Stream.of(assignments).flatMap(each -> Stream.of("--set", each)))
                .toArray())
        .assertDone();
    return new Stored(output);
  }

  /** From a query for one row, of a figure and its standard error. */
  public Estimate estimate(String sql) {
    List<List<Object>> rows = DuckDb.query(output, sql);
    assertThat(rows).hasSize(1);
    return Estimate.of((double) rows.get(0).get(0), (double) rows.get(0).get(1), REPLICATES);
  }
}
