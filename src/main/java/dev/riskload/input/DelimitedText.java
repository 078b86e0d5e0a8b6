package dev.riskload.input;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;

/** Reads CSV and its relatives. The separator and the header row are found by the column names. */
public final class DelimitedText {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
  private static final int ROWS_SEARCHED = 50;

  /** No text file has this character. */
  private static final String END_MARK = "\0";

  private static final Pattern TOTAL =
      Pattern.compile("\\h*(grand )?totals?:?\\h*", Pattern.CASE_INSENSITIVE);

  static final String OPEN_QUOTE = "a quote in this row is not closed. Close it, or remove it.";

  private DelimitedText() {}

  private record Header(char separator, int row, long namesFound, int width) {}

  /** A table, and what separated its cells. */
  record Parsed(Table table, char separator) {}

  /** {@code expected} are names that the header should hold; rows above it are titles. */
  public static Table read(
      byte[] bytes, String source, TableFormat format, Collection<String> expected) {
    return parse(bytes, source, format, expected).table;
  }

  static Parsed parse(
      byte[] bytes, String source, TableFormat format, Collection<String> expected) {
    String text =
        TextDecoder.decode(
            bytes,
            source,
            format.encoding(),
            "Save the file as UTF-8, or name its code page beside `file`, as in `encoding: windows-1252`.");
    Header header = findHeader(text, source, expected);
    // The parser lets an open quote run to the end of the file, where it would swallow this mark.
    List<Table.Row> rows =
        parse(text + "\n" + END_MARK, source, header.separator, Integer.MAX_VALUE);
    Table.Row last = rows.remove(rows.size() - 1);
    if (!last.text(0).equals(END_MARK)) {
      throw last.place().error(OPEN_QUOTE);
    }
    Place total =
        rows.size() > header.row + 2 && isTotal(rows.get(rows.size() - 1).cells())
            ? rows.remove(rows.size() - 1).place()
            : null;
    Table.Row names = rows.get(header.row);
    List<Table.Row> body = rows.subList(header.row + 1, rows.size());
    if (body.isEmpty()) {
      throw names.place().error("there are no rows below the header. Add the data.");
    }
    for (Table.Row row : body) {
      if (row.cells().stream().skip(header.width).anyMatch(cell -> !cell.isEmpty())) {
        throw row.place().error(tooManyCells(row.cells().size(), header.width));
      }
    }
    boolean pointIsUsual = header.separator == ',';
    return new Parsed(
        new Table(names, body, format.decimalMark(), pointIsUsual, total), header.separator);
  }

  /** Whether a row's first entry calls it a total. */
  static boolean isTotal(List<String> cells) {
    for (String cell : cells) {
      if (!cell.isEmpty()) {
        return cell.charAt(0) > '9' && TOTAL.matcher(cell).matches();
      }
    }
    return false;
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

  private static Header findHeader(String text, String source, Collection<String> expected) {
    Header best = null;
    Comparator<Header> fit =
        Comparator.comparingLong(Header::namesFound)
            .thenComparing(Header::row, Comparator.reverseOrder())
            .thenComparingInt(Header::width);
    for (char separator : SEPARATORS) {
      List<Table.Row> rows = parse(text, source, separator, ROWS_SEARCHED);
      for (int row = 0; row < rows.size(); row++) {
        List<String> cells = rows.get(row).cells();
        long found =
            expected.stream()
                .filter(name -> cells.stream().anyMatch(cell -> Table.sameName(cell, name)))
                .count();
        var candidate = new Header(separator, row, found, cells.size());
        if (best == null || fit.compare(candidate, best) > 0) {
          best = candidate;
        }
      }
    }
    if (best == null) {
      throw Place.of(source).error("the file is empty. Give it a header row and data.");
    }
    return best;
  }

  private static List<Table.Row> parse(String text, String source, char separator, int limit) {
    List<Table.Row> rows = new ArrayList<>();
    long line = 0;
    try (CsvReader<CsvRecord> reader = reader(separator).ofCsvRecord(text)) {
      for (Iterator<CsvRecord> records = reader.iterator();
          rows.size() < limit && records.hasNext(); ) {
        CsvRecord record = records.next();
        line = record.getStartingLineNumber();
        List<String> cells = record.getFields().stream().map(Table::trim).toList();
        if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
          rows.add(new Table.Row(new Place(source, line), cells));
        }
      }
    } catch (CsvParseException | IOException e) {
      throw new Place(source, line + 1)
          .error("this row is too long to be part of a table. Look for an unclosed quote.");
    }
    return rows;
  }
}
