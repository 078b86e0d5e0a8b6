package dev.riskload.output.store;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/** Local files behind the semantics of a remote store, with each operation open to a fault. */
public abstract class FaultyFileSystem extends FileSystem {
  static final Faults FAULTS = new Faults();

  /** Renames are atomic and may overwrite; a file is visible while it is being written. */
  public static final class HdfsLike extends FaultyFileSystem {
    @Override
    public URI getUri() {
      return URI.create("hdfslike:///");
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
      // HDFS moves a path into a folder that is in the way.
      Path target = file(to).isDirectory() ? new Path(to, from.getName()) : to;
      return FAULTS.perform(
          false, () -> !file(target).exists() && file(from).renameTo(file(target)));
    }

    @Override
    @SuppressWarnings("deprecation") // As in HDFS, which also overrides it.
    public void rename(Path from, Path to, Options.Rename... options) throws IOException {
      FAULTS.perform(
          false,
          () -> Files.move(file(from).toPath(), file(to).toPath(), StandardCopyOption.ATOMIC_MOVE));
    }

    @Override
    void put(File file, byte[] content) throws IOException {
      FAULTS.perform(true, () -> write(file, Arrays.copyOf(content, content.length / 2)));
      FAULTS.perform(true, () -> write(file, content));
    }
  }

  /** A file appears whole, but a rename copies and deletes one file at a time. */
  public static final class ObjectStoreLike extends FaultyFileSystem {
    @Override
    public URI getUri() {
      return URI.create("objectlike:///");
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
      if (FAULTS.perform(false, () -> file(to).exists() || !file(from).exists())) {
        return false;
      }
      copy(file(from), file(to));
      return delete(from, true);
    }

    private void copy(File from, File to) throws IOException {
      if (from.isFile()) {
        put(to, Files.readAllBytes(from.toPath()));
      }
      for (File child : children(from)) {
        copy(child, new File(to, child.getName()));
      }
    }

    @Override
    void put(File file, byte[] content) throws IOException {
      FAULTS.perform(true, () -> write(file, content));
    }
  }

  public static void register() {
    System.setProperty("spark.hadoop.fs.hdfslike.impl", HdfsLike.class.getName());
    System.setProperty("spark.hadoop.fs.objectlike.impl", ObjectStoreLike.class.getName());
  }

  abstract void put(File file, byte[] content) throws IOException;

  static File file(Path path) {
    return new File(path.toUri().getPath());
  }

  static List<File> children(File folder) {
    return Stream.ofNullable(folder.listFiles()).flatMap(Arrays::stream).sorted().toList();
  }

  static File write(File file, byte[] content) throws IOException {
    Files.createDirectories(file.getParentFile().toPath());
    return Files.write(file.toPath(), content).toFile();
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    FileSystem local = getLocal(getConf()).getRaw();
    return FAULTS.perform(false, () -> local.open(new Path("file", null, file(path).getPath())));
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission permission,
      boolean overwrite,
      int bufferSize,
      short replication,
      long blockSize,
      Progressable progress) {
    var buffer =
        new ByteArrayOutputStream() {
          @Override
          public void close() throws IOException {
            put(file(path), toByteArray());
          }
        };
    return new FSDataOutputStream(buffer, null);
  }

  @Override
  public FSDataOutputStream append(Path path, int bufferSize, Progressable progress) {
    throw new UnsupportedOperationException("append");
  }

  /** One file at a time: the weakest that a file system may offer. */
  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    for (File child : children(file(path))) {
      delete(new Path(path, child.getName()), recursive);
    }
    return FAULTS.perform(false, file(path)::delete);
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    return FAULTS.perform(
        false,
        () -> {
          List<FileStatus> found = new ArrayList<>();
          for (File child : children(file(status(path).getPath()))) {
            found.add(status(new Path(path, child.getName())));
          }
          return found.toArray(FileStatus[]::new);
        });
  }

  @Override
  public boolean mkdirs(Path path, FsPermission permission) throws IOException {
    return FAULTS.perform(
        !file(path).exists(), () -> file(path).mkdirs() || file(path).isDirectory());
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    return FAULTS.perform(false, () -> status(path));
  }

  private static FileStatus status(Path path) throws FileNotFoundException {
    File file = file(path);
    if (!file.exists()) {
      throw new FileNotFoundException(path.toString());
    }
    return new FileStatus(file.length(), file.isDirectory(), 1, 1 << 20, file.lastModified(), path);
  }

  @Override
  public void setWorkingDirectory(Path path) {
    throw new UnsupportedOperationException("setWorkingDirectory");
  }

  @Override
  public Path getWorkingDirectory() {
    return new Path(getUri());
  }
}
