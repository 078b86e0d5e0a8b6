package dev.riskload.store;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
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
 * A table as the bytes of one Parquet file. The tables are small, so the driver writes them with
 * Parquet's own library; starting Spark SQL would take longer than most valuations.
 */
final class ParquetEncoder {
  private ParquetEncoder() {}

  static <R> byte[] encode(ResultTable<R> table) throws IOException {
    var schema =
        new MessageType(table.name(), table.columns().stream().map(ParquetEncoder::field).toList());
    var file = new MemoryFile();
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(file)
            .withConf(new Configuration(false))
            .withType(schema)
            .build()) {
      for (R row : table.rows()) {
        var group = new SimpleGroup(schema);
        for (Column<R> column : table.columns()) {
          Object value = column.value().apply(row);
          if (value != null) {
            add(group, column, value);
          }
        }
        writer.write(group);
      }
    }
    return file.bytes.toByteArray();
  }

  private static Type field(Column<?> column) {
    var builder =
        switch (column.type()) {
          case TEXT ->
              Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
          case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE);
          case INT -> Types.optional(PrimitiveTypeName.INT32);
          case LONG -> Types.optional(PrimitiveTypeName.INT64);
          case TIMESTAMP ->
              Types.optional(PrimitiveTypeName.INT64)
                  .as(
                      LogicalTypeAnnotation.timestampType(
                          true, LogicalTypeAnnotation.TimeUnit.MICROS));
        };
    return builder.named(column.name());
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

  private static final class MemoryFile extends PositionOutputStream implements OutputFile {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    @Override
    public long getPos() {
      return bytes.size();
    }

    @Override
    public void write(int oneByte) {
      bytes.write(oneByte);
    }

    @Override
    public void write(byte[] source, int offset, int length) {
      bytes.write(source, offset, length);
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
