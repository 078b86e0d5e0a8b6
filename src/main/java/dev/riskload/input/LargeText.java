package dev.riskload.input;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Delimited text in UTF-8, one row a line, cut into ranges of bytes. */
final class LargeText implements LargeTable {
  private static final long serialVersionUID = 1;
  private static final int PART_BYTES = 16 << 20;
  private static final int HEAD_BYTES = 1 << 20;

  private final Location file;
  private final long bodyStart;
  private final long length;
  private final int partBytes;
  private final char separator;
  private final String[] header;
  private final String[] names;
  private final int[] columns;
  private final Numbers numbers;

  LargeText(Location file, TableFormat format, List<String> names) throws IOException {
    this(file, format, names, PART_BYTES);
  }

  /** Takes the separator, the header and the decimal mark from the head of the file. */
  LargeText(Location file, TableFormat format, List<String> names, int partBytes)
      throws IOException {
    this.file = file;
    this.partBytes = partBytes;
    this.names = names.toArray(String[]::new);
    length = file.length();
    byte[] head;
    try (InputStream stream = file.open()) {
      head = stream.readNBytes(HEAD_BYTES);
    }
    String bytewise = new String(head, StandardCharsets.ISO_8859_1);
    if (bytewise.indexOf('\0') >= 0 || bytewise.indexOf('\n') < 0) {
      throw file.error(
          "a table this large must be uncompressed text in UTF-8, with lines that end in LF or CRLF. Save it so, or as Parquet.");
    }
    byte[] lines = length > head.length ? Arrays.copyOf(head, bytewise.lastIndexOf('\n')) : head;
    var parsed = DelimitedText.parse(lines, file.toString(), format, names, unused -> {});
    Table table = parsed.table();
    separator = parsed.separator();
    header = table.header().cells().toArray(String[]::new);
    columns = names.stream().mapToInt(table::column).toArray();
    numbers = table.numbers(columns);
    int start = 0;
    for (long line = 1; line < table.requireRows().rows().get(0).place().line(); line++) {
      start = bytewise.indexOf('\n', start) + 1;
    }
    bodyStart = start;
  }

  @Override
  public int parts() {
    return Math.toIntExact((length - bodyStart + partBytes - 1) / partBytes);
  }

  @Override
  public Place place() {
    return file.place();
  }

  @Override
  public List<String> header() {
    return List.of(header);
  }

  /** A part has the lines that start within its range. */
  @Override
  public void read(int part, RowSink sink) {
    long before = bodyStart + (long) part * partBytes - 1;
    try {
      String text = linesAfter(before);
      int skipped = text.indexOf('\n') + 1;
      double[] values = new double[columns.length];
      try (CsvReader<CsvRecord> reader =
          DelimitedText.reader(separator)
              .ofCsvRecord(skipped == 0 ? "" : text.substring(skipped))) {
        for (CsvRecord record : reader) {
          List<String> cells = record.getFields();
          if (cells.stream().allMatch(String::isBlank)) {
            continue;
          }
          Optional<String> fault = parse(cells, values);
          if (fault.isPresent()) {
            long line = linesBefore(before) + 1 + record.getStartingLineNumber();
            throw new Place(file.toString(), line).error(fault.get());
          }
          if (!sink.accept(values)) {
            return;
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Optional<String> parse(List<String> cells, double[] values) {
    int width = header.length;
    if (cells.get(cells.size() - 1).indexOf('\n') >= 0) {
      return Optional.of(DelimitedText.OPEN_QUOTE);
    }
    if (Totals.isPlainTotal(cells)) {
      return Optional.of("this row is a total, and not a scenario. Remove it.");
    }
    if (cells.size() > width && cells.stream().skip(width).anyMatch(cell -> !cell.isBlank())) {
      return Optional.of(DelimitedText.tooManyCells(cells.size(), width));
    }
    for (int i = 0; i < columns.length; i++) {
      String cell = columns[i] < cells.size() ? Table.trim(cells.get(columns[i])) : "";
      values[i] = numbers.parse(cell);
      if (Double.isNaN(values[i])) {
        return Optional.of(numbers.fault(cell, names[i]));
      }
    }
    return Optional.empty();
  }

  /** From a byte to the end of the line that holds the part's last byte. */
  private String linesAfter(long offset) throws IOException {
    try (InputStream raw = file.open()) {
      raw.skipNBytes(offset);
      var stream = new BufferedInputStream(raw);
      var bytes = new ByteArrayOutputStream();
      bytes.write(stream.readNBytes(partBytes));
      for (int next = stream.read(); next >= 0 && next != '\n'; next = stream.read()) {
        bytes.write(next);
      }
      return bytes.toString(StandardCharsets.UTF_8);
    }
  }

  private long linesBefore(long offset) throws IOException {
    long lines = 0;
    try (InputStream stream = new BufferedInputStream(file.open())) {
      for (long position = 0; position < offset; position++) {
        lines += stream.read() == '\n' ? 1 : 0;
      }
    }
    return lines;
  }
}
