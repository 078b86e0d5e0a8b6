package dev.riskload.output.store;

import dev.riskload.input.Words;
import java.io.IOException;
import java.util.function.Consumer;

/** Settles what dead runs left in an output folder. */
record Recovery(Volume volume, Consumer<String> notices) {
  /** Every job's. One that cannot be settled does not stop the runs of the others. */
  void settleAll() throws IOException {
    for (String run : volume.list(UnlockedRun.STAGING)) {
      try {
        if (new UnlockedRun(volume, run).settle()) {
          tell(true, run);
        }
      } catch (IOException e) {
        warn(UnlockedRun.STAGING + "/" + run, e);
      }
    }
    for (String key : volume.list(FolderLayout.PUBLISHING)) {
      try (Volume.Lock lock = volume.tryLock(FolderLayout.lock(key)).orElse(null)) {
        if (lock != null) {
          settle(key, lock);
        }
      } catch (IOException e) {
        warn(FolderLayout.publishing(key), e);
      }
    }
  }

  /** One partition's, under its lock. */
  void settle(String key, Volume.Lock lock) throws IOException {
    for (String run : volume.list(FolderLayout.publishing(key))) {
      var transaction = new Transaction(volume, lock, key, run);
      boolean committed = transaction.isCommitted();
      transaction.settle();
      tell(committed, run);
    }
    volume.delete(FolderLayout.publishing(key));
  }

  private void tell(boolean finished, String run) {
    String done = finished ? "Finished publishing" : "Cleared away the unfinished work of";
    notices.accept(done + " run " + run + ", which was interrupted.");
  }

  private void warn(String folder, IOException failure) {
    notices.accept(
        "warning: the interrupted run in %s cannot be settled (%s). The next run will try again."
            .formatted(folder, Words.reason(failure)));
  }
}
