package dev.riskload.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** A sheet of an xlsx workbook. */
record Xlsx(Sheet sheet) implements Workbook.Sheet {
  static Table read(byte[] bytes, Place file, Workbook reader) throws IOException {
    requireModestExpansion(bytes, file);
    try (var book =
        new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
      return reader.table(book.getSheets().map(Xlsx::new).toList());
    }
  }

  @Override
  public String name() {
    return sheet.getName();
  }

  @Override
  public boolean isVisible() {
    return sheet.getVisibility() == SheetVisibility.VISIBLE;
  }

  @Override
  public void read(BiPredicate<Integer, List<String>> more) throws IOException {
    try (Stream<Row> stream = sheet.openStream()) {
      for (Iterator<Row> all = stream.iterator(); all.hasNext(); ) {
        Row row = all.next();
        List<String> cells =
            IntStream.range(0, row.getCellCount())
                .mapToObj(column -> row.getOptionalCell(column).map(Xlsx::text).orElse(""))
                .toList();
        if (!more.test(row.getRowNum(), cells)) {
          return;
        }
      }
    }
  }

  private static String text(Cell cell) {
    if (cell.getValue() instanceof BigDecimal number) {
      return Workbook.text(number, Objects.toString(cell.getDataFormatString(), ""), cell::asDate);
    }
    // A formula that was never calculated must not pass for a blank.
    if (cell.getType() == CellType.FORMULA && cell.getValue() == null) {
      return "=" + cell.getFormula();
    }
    boolean error = cell.getType() == CellType.ERROR;
    return Table.trim(error ? Objects.toString(cell.getRawValue(), "#ERROR") : cell.getText());
  }

  /** The sizes that an archive states can be false, so each part is inflated and counted. */
  private static void requireModestExpansion(byte[] bytes, Place file) throws IOException {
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
}
