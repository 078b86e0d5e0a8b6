package dev.riskload.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Rows as a workbook, streamed. Those that do not fit on a sheet go on to the next. */
final class XlsxSink implements Export.Sink {
  static final int EXCEL_ROWS = Worksheet.MAX_ROWS;
  private static final int LONGEST_TEXT = 32_767;
  private static final long LARGEST_WHOLE = 999_999_999_999_999L;
  private static final int LONGEST_SHEET_NAME = 24;
  private static final int ROWS_IN_MEMORY = 1000;

  private final Workbook workbook;
  private final String name;
  private final List<String> header;
  private final int sheetRows;
  private Worksheet sheet;
  private int sheets;
  private int row;

  /** {@code sheetRows} counts the header. */
  XlsxSink(OutputStream out, String table, List<String> header, int sheetRows) {
    workbook = new Workbook(out, "riskload", null);
    name = table.substring(0, Math.min(table.length(), LONGEST_SHEET_NAME));
    this.header = header;
    this.sheetRows = sheetRows;
    sheet = nextSheet();
  }

  private Worksheet nextSheet() {
    sheets++;
    Worksheet next = workbook.newWorksheet(sheets == 1 ? name : name + " " + sheets);
    next.freezePane(0, 1);
    for (int column = 0; column < header.size(); column++) {
      next.inlineString(0, column, header.get(column));
      next.style(0, column).bold().set();
      next.width(column, Math.min(40, Math.max(14, header.get(column).length() + 2)));
    }
    row = 1;
    return next;
  }

  @Override
  public void add(List<@Nullable Object> values) throws IOException {
    if (row == sheetRows) {
      sheet.finish();
      sheet = nextSheet();
    }
    for (int column = 0; column < values.size(); column++) {
      Object value = values.get(column);
      if (value != null) {
        put(column, value);
      }
    }
    if (++row % ROWS_IN_MEMORY == 0) {
      sheet.flush();
    }
  }

  private void put(int column, Object value) {
    if (value instanceof Double number && Double.isFinite(number)) {
      sheet.value(row, column, number);
    } else if (value instanceof Long whole && whole >= -LARGEST_WHOLE && whole <= LARGEST_WHOLE) {
      // Excel would round a longer one, such as a seed, so that is left as text.
      sheet.value(row, column, whole);
    } else if (value instanceof LocalDate date) {
      sheet.value(row, column, date);
      sheet.style(row, column).format("yyyy-mm-dd").set();
    } else if (value.toString().length() > LONGEST_TEXT) {
      throw Export.OPTION.error(
          "a value of `%s` is longer than the %d characters of an Excel cell. Export to CSV, or leave it out with --columns.",
          header.get(column), LONGEST_TEXT);
    } else {
      // Shared strings would all be kept in memory.
      sheet.inlineString(row, column, value.toString());
    }
  }

  @Override
  public Optional<String> finish() throws IOException {
    workbook.finish();
    String note = "a sheet holds %d rows below its header, so the table is spread over %d sheets.";
    return sheets > 1 ? Optional.of(note.formatted(sheetRows - 1, sheets)) : Optional.empty();
  }
}
