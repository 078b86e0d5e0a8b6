package dev.riskload.output.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.riskload.input.Place;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/**
 * A folder on this machine. Hadoop's local file system is not used, because it answers a failed
 * rename by copying, which would show readers a partial file.
 */
record LocalVolume(Path root) implements Volume {
  /** Unlike {@link Files#exists}, this does not take an error for absence. */
  @Override
  public boolean exists(String path) throws IOException {
    try {
      Files.readAttributes(resolve(path), BasicFileAttributes.class);
      return true;
    } catch (NoSuchFileException absent) {
      return false;
    } catch (FileSystemException e) {
      for (Path above = resolve(path).getParent(); above != null; above = above.getParent()) {
        if (Files.isRegularFile(above)) {
          return false;
        }
      }
      throw e;
    }
  }

  @Override
  public List<String> list(String folder) throws IOException {
    if (!exists(folder) || !Files.isDirectory(resolve(folder))) {
      return List.of();
    }
    try (Stream<Path> children = Files.list(resolve(folder))) {
      return children.map(child -> child.getFileName().toString()).sorted().toList();
    } catch (NoSuchFileException justMoved) {
      return List.of();
    }
  }

  @Override
  public byte[] read(String file) throws IOException {
    return Files.readAllBytes(resolve(file));
  }

  @Override
  public InputFile parquet(String file) throws IOException {
    return new OpenFile(FileChannel.open(resolve(file)), file);
  }

  @Override
  public void write(String file, byte[] content) throws IOException {
    try (var channel = FileChannel.open(withParent(file), CREATE, TRUNCATE_EXISTING, WRITE)) {
      ByteBuffer buffer = ByteBuffer.wrap(content);
      while (buffer.hasRemaining()) {
        channel.write(buffer);
      }
      // Some file systems report a full disk only now.
      channel.force(false);
    }
  }

  @Override
  public void makeFolder(String folder) throws IOException {
    // Files.createDirectories refuses a link to a folder.
    if (!Files.isDirectory(resolve(folder))) {
      Files.createDirectories(resolve(folder));
    }
  }

  @Override
  public void move(String from, String to) throws IOException {
    Files.move(resolve(from), withParent(to), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void replace(String from, String to) throws IOException {
    move(from, to);
  }

  @Override
  public void delete(String path) throws IOException {
    if (Files.isDirectory(resolve(path), LinkOption.NOFOLLOW_LINKS)) {
      for (String name : list(path)) {
        delete(path + "/" + name);
      }
    }
    Files.deleteIfExists(resolve(path));
  }

  @Override
  public Optional<Lock> tryLock(String file) throws IOException {
    Path path = withParent(file);
    return ProcessLock.tryAcquire(
        Objects.requireNonNull(path.getParent()).toRealPath().resolve(path.getFileName()));
  }

  private Path withParent(String path) throws IOException {
    makeFolder(path.substring(0, Math.max(0, path.lastIndexOf('/'))));
    return resolve(path);
  }

  private Path resolve(String path) {
    try {
      return root.resolve(path);
    } catch (InvalidPathException e) {
      throw Place.of(root + "/" + path)
          .error("Java cannot name this file in the current locale. Set LC_ALL=C.UTF-8.");
    }
  }

  /**
   * A local file for one Parquet reader, which closes it. It is opened once, so that its length and
   * its content agree even if a re-run replaces it meanwhile.
   */
  private record OpenFile(FileChannel channel, String name) implements InputFile {
    @Override
    public long getLength() throws IOException {
      return channel.size();
    }

    @Override
    public SeekableInputStream newStream() {
      return new DelegatingSeekableInputStream(Channels.newInputStream(channel)) {
        @Override
        public long getPos() throws IOException {
          return channel.position();
        }

        @Override
        public void seek(long position) throws IOException {
          channel.position(position);
        }
      };
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
