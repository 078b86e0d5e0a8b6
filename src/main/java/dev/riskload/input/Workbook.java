package dev.riskload.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads a table from an xlsx workbook. A formula counts as the value that was saved with it. */
final class Workbook {
  private static final Pattern RANGE =
      Pattern.compile("([A-Z]{1,3}[1-9]\\d{0,6}):([A-Z]{1,3}[1-9]\\d{0,6})");

  /** A number format with a year or a day in it, outside quotes and brackets. */
  private static final Pattern DATE_FORMAT =
      Pattern.compile("(?i)(?:\"[^\"]*+\"|\\[[^]]*+]|\\\\.|[^\"\\[\\\\yd])*+[yd].*");

  private final Place file;
  private final CellAddress from;
  private final CellAddress to;

  private Workbook(String source, @Nullable String range) {
    file = Place.of(source);
    String plain = range == null ? "A1:XFD1048576" : range.replace("$", "");
    Matcher corners = RANGE.matcher(plain.toUpperCase(Locale.ROOT));
    if (!corners.matches()) {
      throw file.error(
          "the `range` is not two corners. Write it as B3:F20, and name the sheet with `sheet`.");
    }
    from = new CellAddress(corners.group(1));
    to = new CellAddress(corners.group(2));
  }

  static Table read(
      byte[] bytes,
      String source,
      TableFormat format,
      Collection<String> expected,
      Consumer<String> warnings) {
    var reader = new Workbook(source, format.range());
    try {
      reader.requireModestExpansion(bytes);
      try (var book =
          new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
        Sheet sheet = reader.sheet(book, format.sheet(), expected);
        List<Table.Row> rows = reader.rows(sheet, Integer.MAX_VALUE);
        Optional<Header> header = Header.find(rows, expected);
        if (header.isEmpty()) {
          throw reader.file.error("the sheet or range is empty. Check `sheet` and `range`.");
        }
        return header.get().table(rows, format, true, warnings);
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw reader.file.error(
          "this cannot be read as an xlsx workbook (%s). Save it again as xlsx or CSV.",
          Words.printable(Words.reason(e)));
    }
  }

  /** The sizes that an archive states can be false, so each part is inflated and counted. */
  private void requireModestExpansion(byte[] bytes) throws IOException {
    long left = (long) Limits.WORKBOOK_MEGABYTES << 20;
    byte[] buffer = new byte[1 << 16];
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream part = zip.getInputStream(entry)) {
          for (int read = 0; read >= 0; read = part.read(buffer)) {
            left -= read;
            if (left < 0) {
              throw file.error(
                  "the workbook expands to more than %s MB. Save the sheet that the job uses on its own.",
                  Limits.WORKBOOK_MEGABYTES);
            }
          }
        }
      }
    }
  }

  /** With no name, the one visible sheet that has the most of the expected columns. */
  private Sheet sheet(ReadableWorkbook book, @Nullable String name, Collection<String> expected)
      throws IOException {
    List<Sheet> sheets = book.getSheets().toList();
    if (name != null) {
      for (Sheet sheet : sheets) {
        if (Table.sameName(sheet.getName(), name)) {
          return sheet;
        }
      }
      String remedy = Words.suggest(name, sheets.stream().map(Workbook::name).toList());
      throw file.error("there is no sheet %s. %s", Words.quote(name), remedy);
    }
    TreeMap<Long, List<Sheet>> byNamesFound = new TreeMap<>();
    for (Sheet sheet : sheets) {
      if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
        Optional<Header> header = Header.find(rows(sheet, Header.ROWS_SEARCHED), expected);
        long found = header.map(Header::namesFound).orElse(-1L);
        byNamesFound.computeIfAbsent(found, unused -> new ArrayList<>()).add(sheet);
      }
    }
    List<Sheet> best = byNamesFound.isEmpty() ? sheets : byNamesFound.lastEntry().getValue();
    if (best.size() != 1) {
      throw file.error(
          "the table could be on any of these sheets: %s. Name one with `sheet`.",
          best.stream().map(Workbook::name).toList());
    }
    return best.get(0);
  }

  private List<Table.Row> rows(Sheet sheet, int limit) throws IOException {
    String name = file + "[" + name(sheet) + "]";
    List<Table.Row> rows = new ArrayList<>();
    int widest = 0;
    try (Stream<Row> stream = sheet.openStream()) {
      for (Iterator<Row> all = stream.iterator(); rows.size() < limit && all.hasNext(); ) {
        Row row = all.next();
        if (row.getRowNum() > from.getRow() && row.getRowNum() <= to.getRow() + 1) {
          List<String> cells =
              IntStream.range(from.getColumn(), Math.min(row.getCellCount(), to.getColumn() + 1))
                  .mapToObj(column -> row.getOptionalCell(column).map(Workbook::text).orElse(""))
                  .toList();
          int width = cells.size();
          while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
          }
          widest = Math.max(widest, width);
          Limits.requireSize(rows.size(), widest, Place.of(name));
          if (width > 0) {
            var place = new Place(name, row.getRowNum());
            rows.add(new Table.Row(place, List.copyOf(cells.subList(0, width))));
          }
        }
      }
    }
    return rows;
  }

  private static String name(Sheet sheet) {
    return Words.printable(sheet.getName());
  }

  private static String text(Cell cell) {
    if (!(cell.getValue() instanceof BigDecimal number)) {
      // A formula that was never calculated must not pass for a blank.
      if (cell.getType() == CellType.FORMULA && cell.getValue() == null) {
        return "=" + cell.getFormula();
      }
      boolean error = cell.getType() == CellType.ERROR;
      return Table.trim(error ? Objects.toString(cell.getRawValue(), "#ERROR") : cell.getText());
    }
    String format = Objects.toString(cell.getDataFormatString(), "");
    if (!format.equalsIgnoreCase("General") && DATE_FORMAT.matcher(format).matches()) {
      return cell.asDate().toLocalDate().toString();
    }
    boolean percent = format.contains("%");
    BigDecimal shown = (percent ? number.scaleByPowerOfTen(2) : number).stripTrailingZeros();
    String digits = Math.abs(shown.scale()) > 50 ? shown.toString() : shown.toPlainString();
    return percent ? digits + "%" : digits;
  }
}
