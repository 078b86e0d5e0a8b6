package dev.riskload.input;

import dev.riskload.numeric.Digests;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** The files that a job reads, and their checksums. Opens are slow on remote stores, so are few. */
public final class Inputs {
  private static final int LARGE_MEGABYTES = 4;
  private static final long LARGE_CELLS = 1_000_000;

  // How each kind of workbook starts.
  private static final String XLSX = "PK\3\4";
  private static final String XLS = "\320\317\021\340";

  private enum Kind {
    PARQUET,
    WORKBOOK,
    GZIPPED_TEXT,
    TEXT,
    LARGE_TEXT
  }

  private final Map<String, String> checksums = new LinkedHashMap<>();

  // By a file's identity.
  private final Map<String, Kind> kinds = new HashMap<>();
  private final Map<String, byte[]> contents = new HashMap<>();
  private final Map<String, String> digests = new HashMap<>();
  private final Map<String, Table> parquetTables = new HashMap<>();
  private final Map<List<Object>, LargeTable> largeTables = new HashMap<>();

  // By its spelling, which these pass on to messages and to executors.
  private final Map<String, Optional<List<Location>>> listings = new HashMap<>();
  private final Map<String, ParquetFiles> footers = new HashMap<>();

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
    byte[] bytes = read(file, file.place(), Limits.JOB_MEGABYTES);
    return TextDecoder.decode(bytes, file.toString(), null, warnings);
  }

  /** {@code namedAt} is blamed if the file cannot be read. */
  private byte[] read(Location file, Place namedAt, int megabytes) {
    byte[] bytes = once(contents, file, namedAt, () -> Limits.read(file.open(), megabytes, file));
    addChecksums(List.of(file), namedAt);
    return bytes;
  }

  /** A whole table in memory. {@code columns} are names that its header should hold. */
  public Table table(Location file, Place namedAt, TableFormat format, List<String> columns) {
    Kind kind = kind(file, namedAt);
    if (kind != Kind.WORKBOOK && format.sheet() != null) {
      throw namedAt.error("%s is not a workbook, so it has no `sheet`. Remove that key.", file);
    }
    if (kind == Kind.PARQUET && format.range() != null) {
      throw namedAt.error("%s is Parquet, so it has no `range`. Remove that key.", file);
    }
    if (kind == Kind.PARQUET) {
      Table table = once(parquetTables, file, namedAt, () -> parquet(file, namedAt).table());
      addChecksums(parts(file, namedAt), namedAt);
      return table;
    }
    byte[] stored = read(file, namedAt, Limits.TABLE_MEGABYTES);
    if (kind == Kind.WORKBOOK) {
      return new Workbook(file.toString(), format, columns).read(stored);
    }
    byte[] text =
        kind == Kind.GZIPPED_TEXT ? attempt(file, namedAt, () -> unzip(stored, file)) : stored;
    return DelimitedText.parse(text, file.toString(), format, columns, warnings).table();
  }

  private static byte[] unzip(byte[] stored, Location file) throws IOException {
    var stream = new GZIPInputStream(new ByteArrayInputStream(stored));
    return Limits.read(stream, Limits.TABLE_MEGABYTES, file);
  }

  /** Whether a table is better read in parts on the executors than whole on the driver. */
  public boolean isLarge(Location file, Place namedAt) {
    Kind kind = kind(file, namedAt);
    return kind == Kind.PARQUET
        ? parquet(file, namedAt).cells() > LARGE_CELLS
        : kind == Kind.LARGE_TEXT;
  }

  /** Some numeric columns of a table, to be read in parts. */
  public LargeTable largeTable(
      Location file, Place namedAt, TableFormat format, List<String> columns) {
    Location shared = file.fromAnywhere();
    Kind kind = kind(shared, namedAt);
    addChecksums(parts(shared, namedAt), namedAt);
    return largeTables.computeIfAbsent(
        List.of(file.identity(), format, List.copyOf(columns)),
        unused ->
            kind == Kind.PARQUET
                ? parquet(shared, namedAt).large(columns)
                : attempt(file, namedAt, () -> new LargeText(shared, format, columns)));
  }

  private Kind kind(Location file, Place namedAt) {
    Access<Kind> kind = () -> listing(file, namedAt).isPresent() ? Kind.PARQUET : inspect(file);
    return once(kinds, file, namedAt, kind);
  }

  /** Tells the kind from the first bytes, and keeps a small file's content while it is open. */
  private Kind inspect(Location file) throws IOException {
    try (InputStream stream = new BufferedInputStream(file.open())) {
      long length = file.length();
      boolean small = length <= LARGE_MEGABYTES << 20;
      stream.mark(4);
      String start = new String(stream.readNBytes(4), StandardCharsets.ISO_8859_1);
      stream.reset();
      // Archives cannot be cut into parts, so they are never large.
      boolean zipped = start.equals(XLSX) || start.equals(XLS) || start.startsWith("\037\213");
      if (small || (zipped && length <= Limits.TABLE_MEGABYTES << 20)) {
        contents.put(file.identity(), Limits.read(stream, Limits.TABLE_MEGABYTES, file));
      }
      return switch (start) {
        case "PAR1" -> Kind.PARQUET;
        case XLSX, XLS -> Kind.WORKBOOK;
        default -> zipped ? Kind.GZIPPED_TEXT : small ? Kind.TEXT : Kind.LARGE_TEXT;
      };
    }
  }

  private Optional<List<Location>> listing(Location file, Place namedAt) {
    return listings.computeIfAbsent(
        file.toString(), unused -> attempt(file, namedAt, file::children));
  }

  /** The file itself, or those in the folder. */
  private List<Location> parts(Location file, Place namedAt) {
    return listing(file, namedAt).orElse(List.of(file));
  }

  private ParquetFiles parquet(Location file, Place namedAt) {
    return footers.computeIfAbsent(
        file.toString(), unused -> new ParquetFiles(file, parts(file, namedAt)));
  }

  private void addChecksums(List<Location> files, Place namedAt) {
    for (Location file : files) {
      byte[] bytes = contents.get(file.identity());
      Access<String> digest =
          bytes == null
              ? file::sha256
              : () -> HexFormat.of().formatHex(Digests.sha256().digest(bytes));
      checksums.put(file.absolute(), once(digests, file, namedAt, digest));
    }
  }

  private static <T> T once(Map<String, T> known, Location file, Place namedAt, Access<T> access) {
    return known.computeIfAbsent(file.identity(), unused -> attempt(file, namedAt, access));
  }

  private interface Access<T> {
    T get() throws IOException;
  }

  private static <T> T attempt(Location file, Place namedAt, Access<T> access) {
    try {
      return access.get();
    } catch (NoSuchFileException | FileNotFoundException e) {
      throw namedAt.error(
          "there is no file %s. Correct the path; inside a job, paths are relative to the job file.",
          file);
    } catch (AccessDeniedException e) {
      throw namedAt.error("there is no permission to read %s. Make it readable.", file);
    } catch (IOException e) {
      throw namedAt.error("cannot read %s (%s). Name a readable file.", file, Words.reason(e));
    }
  }
}
