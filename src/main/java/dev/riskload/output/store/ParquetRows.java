package dev.riskload.output.store;

import dev.riskload.input.ParquetFiles;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** The rows of one Parquet file, with a single row group in memory at a time. */
final class ParquetRows implements AutoCloseable {
  /** The file could be fetched, but not understood. */
  static final class Damaged extends IOException {
    private static final long serialVersionUID = 1;

    Damaged(String file, RuntimeException cause) {
      super(file + " is damaged, or is not Parquet. Restore it, or run its job again.");
      addSuppressed(cause);
    }
  }

  private final String name;
  private final ParquetFileReader reader;
  private final MessageType schema;
  private final Map<String, Integer> positions = new LinkedHashMap<>();
  private List<ColumnReader> cells = List.of();
  private long leftInGroup;

  ParquetRows(InputFile file, String name) throws IOException {
    this.name = name;
    try {
      // The default options would parse Hadoop's XML settings again for each file.
      reader =
          ParquetFileReader.open(file, HadoopReadOptions.builder(new Configuration(false)).build());
    } catch (RuntimeException e) {
      throw new Damaged(name, e);
    }
    schema = ParquetFiles.request(reader, column -> true);
    schema.getFields().forEach(field -> positions.put(field.getName(), positions.size()));
  }

  List<String> columns() {
    return List.copyOf(positions.keySet());
  }

  long count() {
    return reader.getRecordCount();
  }

  Optional<StoredRow> next() throws IOException {
    try {
      while (leftInGroup == 0) {
        PageReadStore pages = count() == 0 ? null : reader.readNextRowGroup();
        if (pages == null) {
          return Optional.empty();
        }
        ColumnReadStore store = ParquetFiles.decode(reader, schema, pages);
        cells = schema.getColumns().stream().map(store::getColumnReader).toList();
        leftInGroup = pages.getRowCount();
      }
      leftInGroup--;
      @Nullable Object[] values = new Object[cells.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = value(cells.get(i));
        cells.get(i).consume();
      }
      return Optional.of(new StoredRow(positions, values));
    } catch (RuntimeException e) {
      throw new Damaged(name, e);
    }
  }

  private static @Nullable Object value(ColumnReader cell) {
    ColumnDescriptor column = cell.getDescriptor();
    if (cell.getCurrentDefinitionLevel() < column.getMaxDefinitionLevel()) {
      return null;
    }
    LogicalTypeAnnotation meaning = column.getPrimitiveType().getLogicalTypeAnnotation();
    return switch (column.getPrimitiveType().getPrimitiveTypeName()) {
      case DOUBLE -> Double.valueOf(cell.getDouble());
      case FLOAT -> Double.valueOf(cell.getFloat());
      case BOOLEAN -> Boolean.valueOf(cell.getBoolean());
      case INT32 ->
          meaning instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation
              ? LocalDate.ofEpochDay(cell.getInteger())
              : Long.valueOf(cell.getInteger());
      case INT64 ->
          meaning instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation time
              ? Instant.EPOCH.plus(cell.getLong(), ChronoUnit.valueOf(time.getUnit().name()))
              : Long.valueOf(cell.getLong());
      default -> cell.getBinary().toStringUsingUTF8();
    };
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
