package dev.riskload.output.store;

import dev.riskload.input.Words;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.InputFile;

/** A folder on HDFS, an object store or any other Hadoop file system. */
record HadoopVolume(FileSystem files, Path root) implements Volume {
  @Override
  public boolean exists(String path) throws IOException {
    return files.exists(resolve(path));
  }

  @Override
  public List<String> list(String folder) throws IOException {
    try {
      if (!files.getFileStatus(resolve(folder)).isDirectory()) {
        return List.of();
      }
      FileStatus[] children = files.listStatus(resolve(folder));
      return Arrays.stream(children).map(child -> child.getPath().getName()).sorted().toList();
    } catch (FileNotFoundException absent) {
      return List.of();
    }
  }

  @Override
  public byte[] read(String file) throws IOException {
    try (InputStream in = files.open(resolve(file))) {
      return in.readAllBytes();
    }
  }

  @Override
  public InputFile parquet(String file) throws IOException {
    return HadoopInputFile.fromPath(resolve(file), files.getConf());
  }

  @Override
  public void write(String file, byte[] content) throws IOException {
    try (OutputStream out = files.create(resolve(file), true)) {
      out.write(content);
    }
  }

  @Override
  public void makeFolder(String folder) throws IOException {
    makeFolder(resolve(folder));
  }

  private void makeFolder(Path folder) throws IOException {
    if (!files.mkdirs(folder)) {
      throw new IOException("cannot make the folder " + folder);
    }
  }

  @Override
  public void move(String from, String to) throws IOException {
    makeFolder(resolve(to).getParent());
    if (!files.rename(resolve(from), resolve(to))) {
      throw new IOException("cannot move " + resolve(from) + " to " + resolve(to));
    }
  }

  /** {@link FileSystem} hides its overwriting rename; those that implement it, as HDFS, show it. */
  @Override
  public void replace(String from, String to) throws IOException {
    Options.Rename[] overwrite = {Options.Rename.OVERWRITE};
    try {
      var rename =
          files.getClass().getMethod("rename", Path.class, Path.class, Options.Rename[].class);
      rename.invoke(files, resolve(from), resolve(to), overwrite);
    } catch (NoSuchMethodException | IllegalAccessException notOffered) {
      if (!exists(from)) {
        throw new FileNotFoundException(resolve(from).toString());
      }
      delete(to);
      move(from, to);
    } catch (InvocationTargetException e) {
      throw new IOException(Words.reason(Objects.requireNonNullElse(e.getCause(), e)), e);
    }
  }

  @Override
  public void delete(String path) throws IOException {
    if (!files.delete(resolve(path), true) && exists(path)) {
      throw new IOException("cannot delete " + resolve(path));
    }
  }

  @Override
  public Optional<Lock> tryLock(String file) throws IOException {
    return Lease.tryAcquire(files, resolve(file));
  }

  private Path resolve(String path) {
    return path.isEmpty() ? root : new Path(root, new Path(null, null, path));
  }
}
