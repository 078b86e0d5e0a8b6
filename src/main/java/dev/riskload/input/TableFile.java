package dev.riskload.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What kind of table a file or folder holds, found once from its first bytes. */
final class TableFile {
  enum Kind {
    PARQUET,
    WORKBOOK,
    GZIPPED_TEXT,
    TEXT
  }

  private final Location location;
  private final Kind kind;
  private final List<Location> parts;
  private @Nullable ParquetFiles parquet;

  private TableFile(Location location, Kind kind, List<Location> parts) {
    this.location = location;
    this.kind = kind;
    this.parts = parts;
  }

  static TableFile inspect(Location location) throws IOException {
    Optional<List<Location>> children = location.children();
    return children.isPresent()
        ? new TableFile(location, Kind.PARQUET, children.get())
        : new TableFile(location, kindOf(location), List.of(location));
  }

  private static Kind kindOf(Location file) throws IOException {
    try (InputStream stream = file.open()) {
      String start = new String(stream.readNBytes(4), StandardCharsets.ISO_8859_1);
      return switch (start) {
        case "PAR1" -> Kind.PARQUET;
        case "PK\3\4" -> Kind.WORKBOOK;
        default -> start.startsWith("\037\213") ? Kind.GZIPPED_TEXT : Kind.TEXT;
      };
    }
  }

  Kind kind() {
    return kind;
  }

  /** The file itself, or those in the folder. */
  List<Location> parts() {
    return parts;
  }

  /** The footers are read on first use. */
  ParquetFiles parquet() {
    if (parquet == null) {
      parquet = new ParquetFiles(location, parts);
    }
    return parquet;
  }
}
