package dev.riskload.cli;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rows as CSV. Numbers keep all their bits, and an undefined one is an empty field. */
final class CsvSink implements Export.Sink {
  /** Spreadsheets calculate a field that starts so, even if it is quoted. */
  private static final Pattern FORMULA = Pattern.compile("\\s*[-=+@]");

  private final Writer buffer;
  private final CsvWriter csv;
  private final boolean verbatim;
  private boolean guarded;

  CsvSink(Writer target, List<String> header, boolean verbatim) {
    buffer = new BufferedWriter(target);
    csv = CsvWriter.builder().quoteStrategy(QuoteStrategies.EMPTY).bufferSize(0).build(buffer);
    this.verbatim = verbatim;
    csv.writeRecord(header.stream().map(this::field).toList());
  }

  @Override
  public void add(List<@Nullable Object> row) {
    List<@Nullable String> fields = new ArrayList<>(row.size());
    row.forEach(value -> fields.add(field(value)));
    csv.writeRecord(fields);
  }

  private @Nullable String field(@Nullable Object value) {
    if (!verbatim && value instanceof String text && FORMULA.matcher(text).lookingAt()) {
      guarded = true;
      return "'" + text;
    }
    return value == null ? null : value.toString();
  }

  @Override
  public Optional<String> finish() throws IOException {
    buffer.flush();
    String note =
        "text that a spreadsheet would take for a formula has an apostrophe before it. --verbatim leaves that out.";
    return guarded ? Optional.of(note) : Optional.empty();
  }
}
