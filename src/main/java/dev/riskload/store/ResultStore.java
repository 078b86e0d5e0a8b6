package dev.riskload.store;

import dev.riskload.input.Location;
import dev.riskload.input.Place;
import dev.riskload.input.Words;
import dev.riskload.job.Job;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Run;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A folder of result tables, partitioned by job and valuation date.
 *
 * <p>All of a run's files are first written under {@code _staging}. Then each takes the place of
 * the earlier file, which is moved under {@code _superseded} and never deleted.
 */
public final class ResultStore {
  private static final String FILE = "part-0.parquet";

  private final Location location;
  private final FileSystem files;
  private final Path root;

  private record Move(Path from, Path to) {}

  private ResultStore(Location location, FileSystem files) {
    this.location = location;
    this.files = files;
    root = location.hadoopPath();
  }

  /** Finds out now, and not after the simulation, whether the folder can be written to. */
  public static ResultStore open(Location location) {
    try {
      var store = new ResultStore(location, location.fileSystem());
      Path probe = new Path(store.root, "_probe-" + UUID.randomUUID());
      store.files.create(probe, false).close();
      store.files.delete(probe, false);
      return store;
    } catch (IOException e) {
      throw Place.of("--output")
          .error(
              "cannot write to "
                  + location
                  + " ("
                  + Words.reason(e)
                  + "). Name a folder that can be written to.");
    }
  }

  /**
   * Replaces the job's results for its valuation date. On failure, the earlier ones are put back.
   */
  public void publish(Job job, Results results, Run run) throws IOException {
    String partition = "job=" + escape(job.name()) + "/valuation_date=" + job.valuationDate();
    Path staging = new Path(root, "_staging/" + run.id());
    Deque<Move> done = new ArrayDeque<>();
    try {
      List<ResultTable<?>> tables = Schema.tables(job, results, run);
      for (ResultTable<?> table : tables) {
        try (OutputStream out = files.create(new Path(staging, table.name()), false)) {
          out.write(ParquetEncoder.encode(table));
        }
      }
      for (ResultTable<?> table : tables) {
        String file = table.name() + "/" + partition + "/" + FILE;
        Path target = new Path(root, file);
        if (files.exists(target)) {
          done.push(move(target, new Path(root, "_superseded/by=" + run.id() + "/" + file)));
        }
        done.push(move(new Path(staging, table.name()), target));
      }
    } catch (IOException e) {
      for (Move move : done) {
        move(move.to, move.from);
      }
      throw new IOException(
          "cannot write to " + location + "; earlier results are as they were: " + Words.reason(e),
          e);
    } finally {
      files.delete(staging, true);
    }
  }

  private Move move(Path from, Path to) throws IOException {
    if (!files.mkdirs(to.getParent()) || !files.rename(from, to)) {
      throw new IOException("cannot move " + from + " to " + to);
    }
    return new Move(from, to);
  }

  /** Hive's escaping of a partition value, which Spark and DuckDB both undo. */
  private static String escape(String value) {
    return Pattern.compile("[\\p{ASCII}&&[^\\w.-]]")
        .matcher(value)
        .replaceAll(match -> "%%%02X".formatted((int) match.group().charAt(0)));
  }
}
