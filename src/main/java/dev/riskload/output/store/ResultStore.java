package dev.riskload.output.store;

import dev.riskload.input.InputException;
import dev.riskload.input.Location;
import dev.riskload.input.Words;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/** An output folder, opened for publishing. {@link StoredResults} reads one. */
public record ResultStore(Location location, Volume volume, Consumer<String> notices) {
  /** Makes the folder if need be, and settles the runs that died in it. */
  public static ResultStore open(Location location, Consumer<String> notices) {
    try {
      return open(location, Volume.at(location), notices);
    } catch (IOException e) {
      throw unwritable(location, e);
    }
  }

  static ResultStore open(Location location, Volume volume, Consumer<String> notices)
      throws IOException {
    FormatVersion.requireKnown(volume, location);
    FormatVersion.mark(volume);
    new Recovery(volume, notices).settleAll();
    return new ResultStore(location, volume, notices);
  }

  public StoredResults stored() {
    return new StoredResults(location, volume);
  }

  /**
   * Reserves a job and date for one run. This finds out before the simulation, and not after it,
   * whether the folder can be written to.
   *
   * @param patience how long to wait for another run of the same job and date
   */
  public Publication begin(Partition partition, String runId, Duration patience)
      throws IOException {
    var publication = new Publication(this, lock(partition, patience), partition, runId);
    boolean ready = false;
    try {
      publication.prepare();
      ready = true;
      return publication;
    } catch (IOException e) {
      throw unwritable(location, e);
    } finally {
      if (!ready) {
        publication.close();
      }
    }
  }

  private Volume.Lock lock(Partition partition, Duration patience) throws IOException {
    Instant deadline = Instant.now().plus(patience);
    for (boolean first = true; ; first = false) {
      Optional<Volume.Lock> lock = tryLock(partition);
      if (lock.isPresent()) {
        return lock.get();
      }
      List<String> runs = volume.list(FolderLayout.publishing(partition.key()));
      String holder = runs.isEmpty() ? "another run" : "run " + runs.get(0);
      if (!Instant.now().isBefore(deadline)) {
        throw new BusyException(
            "%s: %s is being valued by %s, so this run wrote nothing. Try again when that has ended, or allow longer with --wait."
                .formatted(location, partition, holder));
      }
      if (first) {
        String waiting = "Waiting up to %d s for %s, which is valuing %s.";
        notices.accept(waiting.formatted(patience.toSeconds(), holder, partition));
      }
      pause();
    }
  }

  private Optional<Volume.Lock> tryLock(Partition partition) {
    try {
      return volume.tryLock(FolderLayout.lock(partition.key()));
    } catch (IOException e) {
      throw unwritable(location, e);
    }
  }

  /** For a random time, so that two claimants do not keep colliding. */
  private static void pause() throws InterruptedIOException {
    try {
      Thread.sleep(ThreadLocalRandom.current().nextLong(100, 1000));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for another run");
    }
  }

  private static InputException unwritable(Location location, IOException failure) {
    return FolderLayout.OPTION.error(
        "cannot write to %s (%s). Name a folder that can be written to.",
        location, Words.reason(failure));
  }
}
