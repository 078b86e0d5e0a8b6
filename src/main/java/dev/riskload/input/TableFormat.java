package dev.riskload.input;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What a job may say about a table that the file cannot say for itself. Null leaves it to the file.
 */
public record TableFormat(
    @Nullable Charset encoding,
    @Nullable DecimalMark decimalMark,
    @Nullable String sheet,
    @Nullable Range range) {
  public static final TableFormat DEFAULT = new TableFormat(null, null, null, null);

  Range rangeOrAll() {
    return range == null ? Range.ALL : range;
  }
}
