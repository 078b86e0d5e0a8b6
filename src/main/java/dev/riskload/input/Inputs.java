package dev.riskload.input;

import dev.riskload.numeric.Digests;
import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** The files that a job reads, and their checksums. */
public final class Inputs {
  private static final String PARQUET = "PAR1";
  private static final String ZIP = "PK\3\4";
  private static final String GZIP = "\037\213";
  private static final int LARGE_MEGABYTES = 4;
  private static final long LARGE_CELLS = 1_000_000;

  private final Map<String, String> checksums = new LinkedHashMap<>();

  private final Consumer<String> warnings;

  public Inputs(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** The SHA-256 of each file read, by its absolute location. */
  public Map<String, String> checksums() {
    return new LinkedHashMap<>(checksums);
  }

  /** The text of a job file. */
  public String job(Location file) {
    return TextDecoder.decode(
        read(file, Place.of(file.toString()), Limits.JOB_MEGABYTES),
        file.toString(),
        null,
        warnings);
  }

  /** {@code namedAt} is blamed if the file cannot be read. */
  private byte[] read(Location file, Place namedAt, int megabytes) {
    return attempt(
        file,
        namedAt,
        () -> {
          try (InputStream stream = file.open()) {
            byte[] bytes = Limits.read(stream, megabytes, Place.of(file.toString()));
            checksums.put(
                file.absolute(), HexFormat.of().formatHex(Digests.sha256().digest(bytes)));
            return bytes;
          }
        });
  }

  /** A whole table in memory. {@code columns} are names that its header should hold. */
  public Table table(Location file, Place namedAt, TableFormat format, List<String> columns) {
    Optional<ParquetFiles> parquet = parquet(file, namedAt, true);
    String signature =
        parquet.isPresent() ? PARQUET : attempt(file, namedAt, () -> signature(file));
    if (!signature.equals(ZIP) && (format.sheet() != null || format.range() != null)) {
      throw namedAt.error(
          file + " is not an xlsx workbook, so it has no `sheet` or `range`. Remove them.");
    }
    if (parquet.isPresent()) {
      return parquet.get().table();
    }
    byte[] stored = read(file, namedAt, Limits.TABLE_MEGABYTES);
    if (signature.equals(ZIP)) {
      return Workbook.read(stored, file.toString(), format, columns, warnings);
    }
    byte[] text =
        signature.startsWith(GZIP)
            ? attempt(
                file,
                namedAt,
                () ->
                    Limits.read(
                        new GZIPInputStream(new ByteArrayInputStream(stored)),
                        Limits.TABLE_MEGABYTES,
                        Place.of(file.toString())))
            : stored;
    return DelimitedText.parse(text, file.toString(), format, columns, warnings).table();
  }

  private static String signature(Location file) throws IOException {
    try (InputStream stream = file.open()) {
      return new String(stream.readNBytes(4), StandardCharsets.ISO_8859_1);
    }
  }

  /** Only plain text can be cut into parts. */
  private static boolean isLargeText(Location file) throws IOException {
    return file.length() > LARGE_MEGABYTES << 20
        && !signature(file).equals(ZIP)
        && !signature(file).startsWith(GZIP);
  }

  /** Whether a table is better read in parts on the executors than whole on the driver. */
  public boolean isLarge(Location file, Place namedAt) {
    return parquet(file, namedAt, false)
        .map(files -> files.cells() > LARGE_CELLS)
        .orElseGet(() -> attempt(file, namedAt, () -> isLargeText(file)));
  }

  /** Some numeric columns of a table, to be read in parts. */
  public LargeTable largeTable(
      Location file, Place namedAt, TableFormat format, List<String> columns) {
    Location shared = file.fromAnywhere();
    return parquet(shared, namedAt, true)
        .map(files -> files.large(columns))
        .orElseGet(
            () ->
                attempt(file, namedAt, () -> new LargeText(checksummed(shared), format, columns)));
  }

  /** Empty unless this is a folder, or a file that starts as Parquet does. */
  private Optional<ParquetFiles> parquet(Location location, Place namedAt, boolean checksum) {
    return attempt(
        location,
        namedAt,
        () -> {
          Optional<List<Location>> children = location.children();
          if (children.isEmpty() && !signature(location).equals(PARQUET)) {
            return Optional.empty();
          }
          List<Location> files = children.orElse(List.of(location));
          var parquet = new ParquetFiles(location, files);
          for (Location file : checksum ? files : List.<Location>of()) {
            checksummed(file);
          }
          return Optional.of(parquet);
        });
  }

  private Location checksummed(Location file) throws IOException {
    checksums.put(file.absolute(), file.sha256());
    return file;
  }

  private interface Access<T> {
    T get() throws IOException;
  }

  private static <T> T attempt(Location file, Place namedAt, Access<T> access) {
    try {
      return access.get();
    } catch (NoSuchFileException | FileNotFoundException e) {
      throw namedAt.error(
          "there is no file "
              + file
              + ". Correct the path; inside a job, paths are relative to the job file.");
    } catch (AccessDeniedException e) {
      throw namedAt.error("there is no permission to read " + file + ". Make it readable.");
    } catch (IOException e) {
      throw namedAt.error(
          "cannot read " + file + " (" + Words.reason(e) + "). Name a readable file.");
    }
  }
}
