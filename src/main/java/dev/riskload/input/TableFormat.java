package dev.riskload.input;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * What a job may say about a table that the file cannot say for itself.
 *
 * @param decimalMark null to take it from the numbers in the file
 */
public record TableFormat(Charset encoding, @Nullable DecimalMark decimalMark) {
  public static final TableFormat DEFAULT = new TableFormat(StandardCharsets.UTF_8, null);
}
