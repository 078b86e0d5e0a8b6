package dev.riskload.output.store;

import dev.riskload.output.Column;
import dev.riskload.output.RunTable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/**
 * A table as one Parquet file, by Parquet's own library: starting Spark SQL would take longer than
 * most valuations.
 */
final class ParquetEncoder {
  private static final long ROW_GROUP_BYTES = 16 << 20;

  private ParquetEncoder() {}

  static <R> byte[] encode(RunTable<R> table) throws IOException {
    var bytes = new ByteArrayOutputStream();
    write(table, table.rows()::forEach, bytes);
    return bytes.toByteArray();
  }

  /** Streams the rows that {@code rows} hands over, in place of the table's own. */
  static <R> void write(RunTable<R> table, Consumer<Consumer<R>> rows, OutputStream out)
      throws IOException {
    List<Column<R>> columns = table.columns();
    var schema =
        new MessageType(table.name(), columns.stream().map(ParquetEncoder::field).toList());
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new StreamFile(out))
            .withConf(new Configuration(false))
            .withRowGroupSize(ROW_GROUP_BYTES)
            .withType(schema)
            .build()) {
      rows.accept(row -> write(row, columns, schema, writer));
    } catch (UncheckedIOException e) {
      throw e.getCause() == null ? new IOException(e) : e.getCause();
    }
  }

  private static <R> void write(
      R row, List<Column<R>> columns, MessageType schema, ParquetWriter<Group> writer) {
    var group = new SimpleGroup(schema);
    for (Column<R> column : columns) {
      Object value = column.value().apply(row);
      if (value != null) {
        add(group, column, value);
      }
    }
    try {
      writer.write(group);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Type field(Column<?> column) {
    var micros = LogicalTypeAnnotation.timestampType(true, LogicalTypeAnnotation.TimeUnit.MICROS);
    var text = LogicalTypeAnnotation.stringType();
    return switch (column.type()) {
      case TEXT -> Types.optional(PrimitiveTypeName.BINARY).as(text).named(column.name());
      case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE).named(column.name());
      case INT -> Types.optional(PrimitiveTypeName.INT32).named(column.name());
      case LONG -> Types.optional(PrimitiveTypeName.INT64).named(column.name());
      case TIMESTAMP -> Types.optional(PrimitiveTypeName.INT64).as(micros).named(column.name());
    };
  }

  private static void add(Group group, Column<?> column, Object value) {
    switch (column.type()) {
      case TEXT -> group.add(column.name(), (String) value);
      case DOUBLE -> group.add(column.name(), (double) value);
      case INT -> group.add(column.name(), (int) value);
      case LONG -> group.add(column.name(), (long) value);
      case TIMESTAMP ->
          group.add(column.name(), ChronoUnit.MICROS.between(Instant.EPOCH, (Instant) value));
    }
  }

  private static final class StreamFile extends PositionOutputStream implements OutputFile {
    private final OutputStream out;
    private long position;

    StreamFile(OutputStream out) {
      this.out = out;
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public void write(int oneByte) throws IOException {
      out.write(oneByte);
      position++;
    }

    @Override
    public void write(byte[] source, int offset, int length) throws IOException {
      out.write(source, offset, length);
      position += length;
    }

    @Override
    public PositionOutputStream create(long blockSizeHint) {
      return this;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) {
      return this;
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
