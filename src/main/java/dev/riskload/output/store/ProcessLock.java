package dev.riskload.output.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The operating system's lock on a file, which ends with its process. The file is never deleted, or
 * two processes could each lock a different file of that name.
 */
record ProcessLock(Path file, FileChannel channel) implements Volume.Lock {
  /** Closing any channel to a file drops the process's lock, so no other thread may open it. */
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  static Optional<Volume.Lock> tryAcquire(Path file) throws IOException {
    if (!OPEN.add(file)) {
      return Optional.empty();
    }
    FileChannel channel = null;
    boolean held = false;
    try {
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      held = channel.tryLock() != null;
      return held ? Optional.of(new ProcessLock(file, channel)) : Optional.empty();
    } finally {
      if (!held) {
        release(file, channel);
      }
    }
  }

  @Override
  public void requireHeld() throws IOException {
    if (!channel.isOpen()) {
      throw new IOException("the lock " + file + " was released");
    }
  }

  @Override
  public void close() throws IOException {
    if (channel.isOpen()) {
      release(file, channel);
    }
  }

  private static void release(Path file, @Nullable FileChannel channel) throws IOException {
    try {
      if (channel != null) {
        channel.close();
      }
    } finally {
      OPEN.remove(file);
    }
  }
}
