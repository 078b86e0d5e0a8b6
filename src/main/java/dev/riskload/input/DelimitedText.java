package dev.riskload.input;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads CSV and its relatives. The separator and the header row are found by the column names. */
final class DelimitedText {
  static final String OPEN_QUOTE = "a quote in this row is not closed. Close it, or remove it.";

  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

  /** The header is looked for in this much of the text. */
  private static final int HEAD_CHARACTERS = 1 << 19;

  /** No text file has this character. */
  private static final String END_MARK = "\0";

  private DelimitedText() {}

  /** A table, and what separated its cells. */
  record Parsed(Table table, char separator) {}

  /** {@code expected} are names that the header should hold; rows above it are titles. */
  static Parsed parse(
      byte[] bytes,
      String source,
      TableFormat format,
      Collection<String> expected,
      Consumer<String> warnings) {
    String text = TextDecoder.decode(bytes, source, format.encoding(), warnings);
    String head = text.substring(0, Math.min(text.length(), HEAD_CHARACTERS));
    Range range = format.rangeOrAll();
    Map<Character, Header> headers = new LinkedHashMap<>();
    for (char candidate : SEPARATORS) {
      List<Table.Row> first = rows(head, source, candidate, range, Header.ROWS_SEARCHED);
      Header.find(first, expected).ifPresent(found -> headers.put(candidate, found));
    }
    if (headers.isEmpty()) {
      String what = format.range() == null ? "file" : "`range`";
      throw Place.of(source).error("the %s is empty. Give it a header row and data.", what);
    }
    var best = Collections.max(headers.entrySet(), Map.Entry.comparingByValue(Header.FIT));
    char separator = best.getKey();
    Header header = best.getValue();
    long cells = text.chars().filter(c -> c == '\n' || c == separator).count();
    Limits.requireSize(cells / header.width(), header.width(), Place.of(source));
    // The parser lets an open quote run to the end of the file, where it would swallow this mark.
    List<Table.Row> rows =
        rows(text + "\n" + END_MARK, source, separator, Range.ALL, Integer.MAX_VALUE);
    Table.Row last = rows.remove(rows.size() - 1);
    if (!last.text(0).equals(END_MARK)) {
      throw last.place().error(OPEN_QUOTE);
    }
    if (format.range() != null) {
      rows = rows.stream().flatMap(row -> range.clip(row.place(), row.cells()).stream()).toList();
    }
    Table table = header.table(rows, format, separator == ',');
    for (Table.Row row : table.rows()) {
      if (row.cells().stream().skip(header.width()).anyMatch(cell -> !cell.isEmpty())) {
        throw row.error(tooManyCells(row.cells().size(), header.width()));
      }
    }
    return new Parsed(table, separator);
  }

  static String tooManyCells(int cells, int width) {
    return "this row has %d cells, but the header has %d. Put quotes around any cell that holds the separator."
        .formatted(cells, width);
  }

  static CsvReader.CsvReaderBuilder reader(char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(true);
  }

  private static List<Table.Row> rows(
      String text, String source, char separator, Range range, int limit) {
    List<Table.Row> rows = new ArrayList<>();
    long line = 0;
    try (CsvReader<CsvRecord> reader = reader(separator).ofCsvRecord(text)) {
      for (Iterator<CsvRecord> records = reader.iterator();
          rows.size() < limit && records.hasNext(); ) {
        CsvRecord record = records.next();
        line = record.getStartingLineNumber();
        List<String> cells = record.getFields().stream().map(Table::trim).toList();
        range.clip(new Place(source, line), cells).ifPresent(rows::add);
      }
    } catch (CsvParseException | IOException e) {
      throw new Place(source, line + 1)
          .error(
              "this row is too long, or has more than %s columns. Look for an unclosed quote, or keep fewer columns.",
              Limits.COLUMNS);
    }
    return rows;
  }
}
