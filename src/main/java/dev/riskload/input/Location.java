package dev.riskload.input;

import dev.riskload.numeric.Digests;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;

/** A file or folder: a Hadoop URI if it has a scheme, and otherwise a path on this machine. */
public final class Location implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/.*");
  private static final String HADOOP_PREFIX = "spark.hadoop.";

  private final String text;

  /** Taken on the driver, where spark-submit passes them as properties, for executors too. */
  private final HashMap<String, String> hadoopSettings = new HashMap<>();

  private Location(String text) {
    this.text = text;
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith(HADOOP_PREFIX)) {
        hadoopSettings.put(key.substring(HADOOP_PREFIX.length()), System.getProperty(key));
      }
    }
  }

  public static Location of(String text) {
    try {
      var location = new Location(text);
      Object parsed = location.isUri() ? location.hadoopPath() : Path.of(text);
      return new Location(parsed.toString());
    } catch (IllegalArgumentException e) {
      throw Place.of(Words.quote(text))
          .error("this is not a usable path (%s). Correct it.", Words.reason(e));
    }
  }

  /** A path relative to this file's folder, unless it is absolute or a URI. */
  public Location sibling(String path) {
    Location other = of(path);
    if (other.isUri()) {
      return other;
    }
    if (!isUri()) {
      return of(Path.of(text).resolveSibling(path).toString());
    }
    var relative = new org.apache.hadoop.fs.Path(null, null, path);
    return of(new org.apache.hadoop.fs.Path(hadoopPath().getParent(), relative).toString());
  }

  /** A file or folder below this folder. */
  public Location child(String path) {
    return new Location(text.endsWith("/") ? text + path : text + "/" + path);
  }

  /** Empty unless this is a path or a {@code file:} URI. */
  public Optional<Path> localPath() {
    if (!isUri()) {
      return Optional.of(Path.of(text));
    }
    URI uri = hadoopPath().toUri();
    return "file".equals(uri.getScheme()) && uri.getAuthority() == null
        ? Optional.of(Path.of(uri.getPath()))
        : Optional.empty();
  }

  /** False also if that cannot be found out. */
  public boolean exists() {
    try {
      return isUri() ? fileSystem().exists(hadoopPath()) : Files.exists(Path.of(text));
    } catch (IOException | IllegalArgumentException e) {
      return false;
    }
  }

  /** The checksum of the file's content, in hexadecimal. */
  public String sha256() throws IOException {
    try (var stream = new DigestInputStream(open(), Digests.sha256())) {
      stream.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(stream.getMessageDigest().digest());
    }
  }

  public Place place() {
    return Place.of(text);
  }

  /** An error that blames the whole file or folder. */
  public InputException error(String message, Object... values) {
    return place().error(message, values);
  }

  public String fileName() {
    return text.substring(text.lastIndexOf('/') + 1);
  }

  /** The location as it can be found from anywhere. */
  public String absolute() {
    return isUri() ? text : Path.of(text).toAbsolutePath().toString();
  }

  /** The same for two spellings of one path. */
  public String identity() {
    return isUri() ? text : Path.of(text).toAbsolutePath().normalize().toString();
  }

  /** How a file at a local path would refer to this one. */
  public String relativeTo(Path file) {
    Path folder = file.toAbsolutePath().normalize().getParent();
    return isUri() || folder == null
        ? absolute()
        : folder.relativize(Path.of(identity())).toString();
  }

  /** The same location, for a process with another working folder. */
  public Location fromAnywhere() {
    return new Location(absolute());
  }

  public long length() throws IOException {
    return isUri() ? fileSystem().getFileStatus(hadoopPath()).getLen() : Files.size(Path.of(text));
  }

  /** The files in a folder, by name, less hidden ones; empty if this is not a folder. */
  public Optional<List<Location>> children() throws IOException {
    if (isUri()
        ? !fileSystem().getFileStatus(hadoopPath()).isDirectory()
        : !Files.isDirectory(Path.of(text))) {
      return Optional.empty();
    }
    return Optional.of(
        Arrays.stream(fileSystem().listStatus(hadoopPath()))
            .map(status -> status.getPath().getName())
            .filter(name -> !name.startsWith(".") && !name.startsWith("_"))
            .sorted()
            .map(this::child)
            .toList());
  }

  /** Local files are opened directly, which spares {@code check} the start-up of Hadoop. */
  public InputStream open() throws IOException {
    return isUri() ? fileSystem().open(hadoopPath()) : Files.newInputStream(Path.of(text));
  }

  public org.apache.hadoop.fs.Path hadoopPath() {
    return isUri()
        ? new org.apache.hadoop.fs.Path(text)
        : new org.apache.hadoop.fs.Path("file", null, absolute());
  }

  Configuration configuration() {
    var configuration = new Configuration();
    hadoopSettings.forEach(configuration::set);
    return configuration;
  }

  /** Honours the {@code spark.hadoop.*} settings. */
  public FileSystem fileSystem() throws IOException {
    try {
      FileSystem system = hadoopPath().getFileSystem(configuration());
      // The raw one leaves no checksum files beside the tables.
      return system instanceof LocalFileSystem local ? local.getRaw() : system;
    } catch (RuntimeException missingConnector) {
      throw new IOException(Words.reason(missingConnector), missingConnector);
    }
  }

  private boolean isUri() {
    return SCHEME.matcher(text).matches();
  }

  @Override
  public String toString() {
    return text;
  }
}
