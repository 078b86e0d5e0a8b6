package dev.riskload.input;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Reads a table's cells as numbers, and refuses one that could mean two things. */
public final class Numbers {
  private final Table.Row header;
  private final @Nullable DecimalMark mark;
  private final boolean pointIsUsual;

  /** {@code pointIsUsual} holds in a comma-separated file, where 1.234 is not in doubt. */
  Numbers(Table.Row header, @Nullable DecimalMark mark, boolean pointIsUsual) {
    this.header = header;
    this.mark = mark;
    this.pointIsUsual = pointIsUsual;
  }

  public double read(Table.Row row, int column) {
    String text = row.text(column);
    OptionalDouble value = (mark == null ? DecimalMark.POINT : mark).parse(text);
    if (value.isEmpty()) {
      String example = mark == DecimalMark.COMMA ? "1234,5" : "1234.5";
      throw row.place()
          .error(
              describe(text, column)
                  + ", which is not a number like the column's others. Write it as "
                  + example
                  + ".");
    }
    if (mark == null && (text.contains(",") || (text.contains(".") && !pointIsUsual))) {
      throw row.place()
          .error(
              describe(text, column)
                  + ", in which the mark may separate decimals or thousands. Add `decimal: point` or"
                  + " `decimal: comma` beside `file` in the job.");
    }
    return value.getAsDouble();
  }

  private String describe(String text, int column) {
    return "column " + Words.quote(header.text(column)) + " has " + Words.quote(text);
  }
}
