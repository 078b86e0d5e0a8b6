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

  private final String source;
  private final CellAddress from;
  private final CellAddress to;

  private Workbook(String source, @Nullable String range) {
    this.source = source;
    Matcher corners =
        RANGE.matcher(
            range == null ? "A1:XFD1048576" : range.replace("$", "").toUpperCase(Locale.ROOT));
    if (!corners.matches()) {
      throw Place.of(source)
          .error(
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
        List<Table.Row> rows =
            reader.rows(reader.sheet(book, format.sheet(), expected), Integer.MAX_VALUE);
        Header header =
            Header.find(rows, expected)
                .orElseThrow(
                    () ->
                        Place.of(source)
                            .error("the sheet or range is empty. Check `sheet` and `range`."));
        return header.table(rows, format, true, warnings);
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw Place.of(source)
          .error(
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
              throw Place.of(source)
                  .error(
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
      List<String> names = sheets.stream().map(sheet -> Words.printable(sheet.getName())).toList();
      return sheets.stream()
          .filter(sheet -> Table.sameName(sheet.getName(), name))
          .findFirst()
          .orElseThrow(
              () ->
                  Place.of(source)
                      .error(
                          "there is no sheet %s. %s",
                          Words.quote(name), Words.suggest(name, names)));
    }
    TreeMap<Long, List<Sheet>> byNamesFound = new TreeMap<>();
    for (Sheet sheet :
        sheets.stream().filter(each -> each.getVisibility() == SheetVisibility.VISIBLE).toList()) {
      long found =
          Header.find(rows(sheet, Header.ROWS_SEARCHED), expected)
              .map(Header::namesFound)
              .orElse(-1L);
      byNamesFound.computeIfAbsent(found, unused -> new ArrayList<>()).add(sheet);
    }
    List<Sheet> best = byNamesFound.isEmpty() ? sheets : byNamesFound.lastEntry().getValue();
    if (best.size() != 1) {
      throw Place.of(source)
          .error(
              "the table could be on any of these sheets: %s. Name one with `sheet`.",
              best.stream().map(sheet -> Words.printable(sheet.getName())).toList());
    }
    return best.get(0);
  }

  private List<Table.Row> rows(Sheet sheet, int limit) throws IOException {
    String name = source + "[" + Words.printable(sheet.getName()) + "]";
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
          int width =
              IntStream.range(0, cells.size())
                      .filter(column -> !cells.get(column).isEmpty())
                      .max()
                      .orElse(-1)
                  + 1;
          widest = Math.max(widest, width);
          Limits.requireSize(rows.size(), widest, Place.of(name));
          if (width > 0) {
            rows.add(
                new Table.Row(
                    new Place(name, row.getRowNum()), List.copyOf(cells.subList(0, width))));
          }
        }
      }
    }
    return rows;
  }

  private static String text(Cell cell) {
    if (!(cell.getValue() instanceof BigDecimal number)) {
      // A formula that was never calculated must not pass for a blank.
      boolean uncalculated = cell.getType() == CellType.FORMULA && cell.getValue() == null;
      return uncalculated
          ? "=" + cell.getFormula()
          : Table.trim(
              cell.getType() == CellType.ERROR
                  ? Objects.toString(cell.getRawValue(), "#ERROR")
                  : cell.getText());
    }
    String format = Objects.toString(cell.getDataFormatString(), "");
    if (!format.equalsIgnoreCase("General") && DATE_FORMAT.matcher(format).matches()) {
      return cell.asDate().toLocalDate().toString();
    }
    BigDecimal shown =
        format.contains("%")
            ? number.scaleByPowerOfTen(2).stripTrailingZeros()
            : number.stripTrailingZeros();
    return (Math.abs(shown.scale()) > 50 ? shown.toString() : shown.toPlainString())
        + (format.contains("%") ? "%" : "");
  }
}
