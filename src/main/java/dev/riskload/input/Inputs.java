package dev.riskload.input;

import dev.riskload.numeric.Digests;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.security.DigestInputStream;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The files that a job reads, and their checksums. */
public final class Inputs {
  private static final int MAX_MEGABYTES = 128;
  private static final int LARGE_MEGABYTES = 4;
  private static final long LARGE_CELLS = 1_000_000;
  private static final long MAX_CELLS = 20_000_000;

  private final Map<String, String> checksums = new LinkedHashMap<>();

  /** The SHA-256 of each file read, by its absolute location. */
  public Map<String, String> checksums() {
    return new LinkedHashMap<>(checksums);
  }

  /** {@code namedAt} is blamed if the file cannot be read. */
  public byte[] read(Location file, Place namedAt) {
    return attempt(
        file,
        namedAt,
        () -> {
          try (InputStream stream = file.open()) {
            byte[] bytes = stream.readNBytes(MAX_MEGABYTES << 20);
            if (stream.read() >= 0) {
              throw namedAt.error(
                  file
                      + " is larger than "
                      + MAX_MEGABYTES
                      + " MB. Keep only the rows that the job uses.");
            }
            checksums.put(
                file.absolute(), HexFormat.of().formatHex(Digests.sha256().digest(bytes)));
            return bytes;
          }
        });
  }

  /** A whole table in memory. {@code columns} are names that its header should hold. */
  public Table table(Location file, Place namedAt, TableFormat format, List<String> columns) {
    Optional<ParquetFiles> parquet = parquet(file, namedAt, true);
    if (parquet.isPresent() && parquet.get().cells() > MAX_CELLS) {
      throw namedAt.error(
          file + " has more than " + MAX_CELLS + " cells. Keep only the rows that the job uses.");
    }
    return parquet
        .map(ParquetFiles::table)
        .orElseGet(() -> DelimitedText.read(read(file, namedAt), file.toString(), format, columns));
  }

  /** Whether a table is better read in parts on the executors than whole on the driver. */
  public boolean isLarge(Location file, Place namedAt) {
    return parquet(file, namedAt, false)
        .map(files -> files.cells() > LARGE_CELLS)
        .orElseGet(() -> attempt(file, namedAt, file::length) > LARGE_MEGABYTES << 20);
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
          if (children.isEmpty()) {
            try (InputStream stream = location.open()) {
              if (!new String(stream.readNBytes(4), StandardCharsets.ISO_8859_1).equals("PAR1")) {
                return Optional.empty();
              }
            }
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
    try (var stream = new DigestInputStream(file.open(), Digests.sha256())) {
      stream.transferTo(OutputStream.nullOutputStream());
      checksums.put(file.absolute(), HexFormat.of().formatHex(stream.getMessageDigest().digest()));
    }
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
