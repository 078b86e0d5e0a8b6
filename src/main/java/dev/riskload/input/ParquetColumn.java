package dev.riskload.input;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;

/** One flat column of a Parquet row group, read a cell at a time. */
final class ParquetColumn {
  private final ColumnReader reader;
  private final PrimitiveType type;
  private final int definedLevel;

  ParquetColumn(ColumnReader reader) {
    this.reader = reader;
    type = reader.getDescriptor().getPrimitiveType();
    definedLevel = reader.getDescriptor().getMaxDefinitionLevel();
  }

  /** The next cell; NaN if it is null or not a number. */
  double nextNumber() {
    if (type.getPrimitiveTypeName() != PrimitiveType.PrimitiveTypeName.DOUBLE) {
      return DecimalMark.POINT.parse(nextText()).orElse(Double.NaN);
    }
    double value =
        reader.getCurrentDefinitionLevel() == definedLevel ? reader.getDouble() : Double.NaN;
    reader.consume();
    return value;
  }

  /** The next cell as it would be written in CSV; empty if it is null. */
  String nextText() {
    String text = reader.getCurrentDefinitionLevel() == definedLevel ? text() : "";
    reader.consume();
    return text;
  }

  private String text() {
    return switch (type.getPrimitiveTypeName()) {
      case DOUBLE -> Double.toString(reader.getDouble());
      case FLOAT -> Float.toString(reader.getFloat());
      case BOOLEAN -> Boolean.toString(reader.getBoolean());
      case INT32 -> integer(BigInteger.valueOf(reader.getInteger()));
      case INT64 -> integer(BigInteger.valueOf(reader.getLong()));
      default ->
          type.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation
              ? integer(new BigInteger(reader.getBinary().getBytes()))
              : Table.trim(reader.getBinary().toStringUsingUTF8());
    };
  }

  private String integer(BigInteger stored) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return new BigDecimal(stored, decimal.getScale()).toPlainString();
    }
    return meaning instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation
        ? LocalDate.ofEpochDay(stored.longValue()).toString()
        : stored.toString();
  }
}
