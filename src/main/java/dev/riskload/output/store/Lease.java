package dev.riskload.output.store;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A lock for file systems that have none. A claimant writes a file of its own and then lists the
 * others: of two claimants, at least one sees the other and withdraws. That needs consistent
 * listings, but no atomic operation. The holder keeps rewriting its file, and a file that has gone
 * stale, by the store's own clock, belongs to a dead process.
 */
final class Lease implements Volume.Lock {
  static final Duration EXPIRY = Duration.ofMinutes(2);

  /** The holder gives up well before anyone may take over. */
  private static final Duration TRUSTED = Duration.ofSeconds(90);

  private static final Duration RENEWAL = Duration.ofSeconds(10);

  private final FileSystem files;
  private final Path claim;
  private final Thread renewer = new Thread(this::keepRenewing, "riskload lease");
  private Instant renewed = Instant.EPOCH;
  private boolean closed;

  private Lease(FileSystem files, Path claim) {
    this.files = files;
    this.claim = claim;
  }

  static Optional<Volume.Lock> tryAcquire(FileSystem files, Path name) throws IOException {
    var lease = new Lease(files, name.suffix("." + UUID.randomUUID()));
    boolean held = false;
    try {
      lease.renew();
      held = lease.hasNoLivingRival(name.getName() + ".");
    } finally {
      if (!held) {
        lease.close();
      }
    }
    if (!held) {
      return Optional.empty();
    }
    lease.renewer.setDaemon(true);
    lease.renewer.start();
    return Optional.of(lease);
  }

  private boolean hasNoLivingRival(String prefix) throws IOException {
    long now = files.getFileStatus(claim).getModificationTime();
    for (FileStatus other : files.listStatus(claim.getParent())) {
      String name = other.getPath().getName();
      if (name.startsWith(prefix) && !name.equals(claim.getName())) {
        if (now - other.getModificationTime() < EXPIRY.toMillis()) {
          return false;
        }
        files.delete(other.getPath(), false);
      }
    }
    return true;
  }

  @Override
  public synchronized void requireHeld() throws IOException {
    if (closed || !files.exists(claim) || Instant.now().isAfter(renewed.plus(TRUSTED))) {
      throw new IOException("this run's lock has lapsed, so another may have taken over");
    }
  }

  private synchronized void renew() throws IOException {
    Instant begun = Instant.now();
    files.create(claim, true).close();
    renewed = begun;
  }

  private synchronized void keepRenewing() {
    while (!closed) {
      try {
        wait(RENEWAL.toMillis());
        requireHeld();
        renew();
      } catch (IOException e) {
        // The next turn tries again. If none succeeds, requireHeld stops the publication.
      } catch (InterruptedException e) {
        return;
      }
    }
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    notifyAll();
    files.delete(claim, false);
  }
}
