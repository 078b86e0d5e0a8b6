package dev.riskload.input;

import dev.riskload.numeric.Digests;
import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** The files that a job reads, and their checksums. */
public final class Inputs {
  private static final int LARGE_MEGABYTES = 4;
  private static final long LARGE_CELLS = 1_000_000;

  private final Map<String, String> checksums = new LinkedHashMap<>();
  private final Map<String, TableFile> inspected = new HashMap<>();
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
    TableFile found = inspect(file, namedAt);
    TableFile.Kind kind = found.kind();
    if (kind != TableFile.Kind.WORKBOOK && (format.sheet() != null || format.range() != null)) {
      throw namedAt.error(
          file + " is not an xlsx workbook, so it has no `sheet` or `range`. Remove them.");
    }
    if (kind == TableFile.Kind.PARQUET) {
      Table table = found.parquet().table();
      addChecksums(found, namedAt);
      return table;
    }
    byte[] stored = read(file, namedAt, Limits.TABLE_MEGABYTES);
    if (kind == TableFile.Kind.WORKBOOK) {
      return Workbook.read(stored, file.toString(), format, columns, warnings);
    }
    byte[] text =
        kind == TableFile.Kind.GZIPPED_TEXT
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

  /** Whether a table is better read in parts on the executors than whole on the driver. */
  public boolean isLarge(Location file, Place namedAt) {
    TableFile found = inspect(file, namedAt);
    return switch (found.kind()) {
      case PARQUET -> found.parquet().cells() > LARGE_CELLS;
      case TEXT -> attempt(file, namedAt, file::length) > LARGE_MEGABYTES << 20;
      // Only plain text can be cut into parts.
      case WORKBOOK, GZIPPED_TEXT -> false;
    };
  }

  /** Some numeric columns of a table, to be read in parts. */
  public LargeTable largeTable(
      Location file, Place namedAt, TableFormat format, List<String> columns) {
    Location shared = file.fromAnywhere();
    TableFile found = inspect(shared, namedAt);
    addChecksums(found, namedAt);
    return found.kind() == TableFile.Kind.PARQUET
        ? found.parquet().large(columns)
        : attempt(file, namedAt, () -> new LargeText(shared, format, columns));
  }

  private TableFile inspect(Location file, Place namedAt) {
    return inspected.computeIfAbsent(
        file.toString(), unused -> attempt(file, namedAt, () -> TableFile.inspect(file)));
  }

  private void addChecksums(TableFile table, Place namedAt) {
    for (Location part : table.parts()) {
      checksums.computeIfAbsent(part.absolute(), unused -> attempt(part, namedAt, part::sha256));
    }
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
