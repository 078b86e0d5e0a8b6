package dev.riskload.testing;

import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** Local files as if on a remote store, with a count of how often each is opened. */
public final class CountingFileSystem extends RawLocalFileSystem {
  private static final Map<String, Integer> OPENS = new ConcurrentHashMap<>();

  /** Registers the scheme, and sets every count to 0. */
  public static void reset() {
    System.setProperty("spark.hadoop.fs.counting.impl", CountingFileSystem.class.getName());
    OPENS.clear();
  }

  /** The URI through which opens of a local file, or of those below a folder, are counted. */
  public static String uri(java.nio.file.Path file) {
    return "counting:" + file.toAbsolutePath();
  }

  /** The opens since the last reset, by file name. */
  public static Map<String, Integer> opens() {
    return Map.copyOf(OPENS);
  }

  @Override
  public URI getUri() {
    return URI.create("counting:///");
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    OPENS.merge(path.getName(), 1, Integer::sum);
    return super.open(path, bufferSize);
  }
}
