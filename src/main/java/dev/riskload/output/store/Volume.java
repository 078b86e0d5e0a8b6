package dev.riskload.output.store;

import dev.riskload.input.Location;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.parquet.io.InputFile;

/** The file operations that an output folder needs. Paths are relative to that folder. */
interface Volume {
  /** Held until it is closed or its process dies. */
  interface Lock extends AutoCloseable {
    /** Fails if another process may have taken the lock over. */
    void requireHeld() throws IOException;

    @Override
    void close() throws IOException;
  }

  static Volume at(Location folder) throws IOException {
    Optional<Path> local = folder.localPath();
    return local.isPresent()
        ? new LocalVolume(local.get())
        : new HadoopVolume(folder.fileSystem(), folder.hadoopPath());
  }

  boolean exists(String path) throws IOException;

  /** The names in a folder, in order; none if it is missing or is a file. */
  List<String> list(String folder) throws IOException;

  byte[] read(String file) throws IOException;

  InputFile parquet(String file) throws IOException;

  /** Not atomic, so only for files that no reader looks at. Makes the folders above. */
  void write(String file, byte[] content) throws IOException;

  void makeFolder(String folder) throws IOException;

  /** Renames a file or folder to a path that is free. Makes the folders above. */
  void move(String from, String to) throws IOException;

  /** Renames a file over another, in one step if the file system can. */
  void replace(String from, String to) throws IOException;

  /** Deletes a file or a whole folder, if it is there. */
  void delete(String path) throws IOException;

  /** Empty if a living process holds the lock. */
  Optional<Lock> tryLock(String file) throws IOException;

  /** Like {@link #move}, but also completes a move that an object store left half done. */
  default void merge(String from, String to) throws IOException {
    if (!exists(to)) {
      move(from, to);
      return;
    }
    for (String name : list(from)) {
      merge(from + "/" + name, to + "/" + name);
    }
  }
}
