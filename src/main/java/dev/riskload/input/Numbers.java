package dev.riskload.input;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table's cells as numbers, and refuses one that could mean two things.
 *
 * @param pointIsUsual holds in a comma-separated file, where 1.234 is not in doubt
 */
public record Numbers(List<String> header, @Nullable DecimalMark mark, boolean pointIsUsual)
    implements Serializable {
  public double read(Table.Row row, int column) {
    double value = parse(row.text(column));
    if (Double.isNaN(value)) {
      throw refusal(row, column);
    }
    return value;
  }

  /** That of a cell that {@link #parse} cannot read. */
  public InputException refusal(Table.Row row, int column) {
    return row.error(fault(row.text(column), column < header.size() ? header.get(column) : ""));
  }

  /** NaN if the text is not a number, or is in doubt. */
  public double parse(String text) {
    boolean inDoubt = mark == null && (text.contains(",") || (!pointIsUsual && text.contains(".")));
    return inDoubt
        ? Double.NaN
        : (mark == null ? DecimalMark.POINT : mark).parse(text).orElse(Double.NaN);
  }

  /** Why {@link #parse} refused the text, and what to do. */
  String fault(String text, String column) {
    String content = text.isEmpty() ? " is blank" : " has " + Words.quote(text);
    String found = "column " + Words.quote(column) + content;
    if (mark == null && DecimalMark.POINT.parse(text).isPresent()) {
      return found
          + ", in which the mark may separate decimals or thousands. Add `decimal: point` or `decimal: comma` beside `file` in the job.";
    }
    String example = mark == DecimalMark.COMMA ? "1234,5" : "1234.5";
    return found + ", which is not a number like the column's others. Write it as " + example + ".";
  }
}
