package dev.riskload.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.apache.poi.hssf.eventusermodel.FormatTrackingHSSFListener;
import org.apache.poi.hssf.eventusermodel.HSSFEventFactory;
import org.apache.poi.hssf.eventusermodel.HSSFListener;
import org.apache.poi.hssf.eventusermodel.HSSFRequest;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.jspecify.annotations.Nullable;

/**
 * Reads a workbook in the format of Excel 97 to 2003, record by record. POI's model of a whole
 * workbook would refuse the bare ones that other programs export.
 */
final class Xls implements HSSFListener {
  private record Sheet(String name, boolean isVisible, SortedMap<Integer, List<String>> rows)
      implements Workbook.Sheet {
    @Override
    public void read(BiPredicate<Integer, List<String>> more) {
      for (var row : rows.entrySet()) {
        if (!more.test(row.getKey() + 1, row.getValue())) {
          return;
        }
      }
    }
  }

  private final List<BoundSheetRecord> declared = new ArrayList<>();
  private final List<Sheet> sheets = new ArrayList<>();
  private SSTRecord strings = new SSTRecord();
  private boolean from1904;

  /** A chart within a sheet begins and ends as a sheet does. */
  private int depth;

  private @Nullable FormatTrackingHSSFListener formats;

  /** A formula whose text is in the next record. */
  private @Nullable FormulaRecord waiting;

  static Table read(byte[] bytes, Workbook reader) throws IOException {
    var book = new Xls();
    book.formats = new FormatTrackingHSSFListener(book);
    var request = new HSSFRequest();
    request.addListenerForAllRecords(book.formats);
    try (var file = new POIFSFileSystem(new ByteArrayInputStream(bytes))) {
      new HSSFEventFactory().processWorkbookEvents(request, file);
    }
    return reader.table(book.sheets);
  }

  @Override
  public void processRecord(org.apache.poi.hssf.record.Record record) {
    if (record instanceof BOFRecord start) {
      if (depth++ == 0 && start.getType() != BOFRecord.TYPE_WORKBOOK) {
        BoundSheetRecord sheet = BoundSheetRecord.orderByBofPosition(declared)[sheets.size()];
        sheets.add(
            new Sheet(
                sheet.getSheetname(), !sheet.isHidden() && !sheet.isVeryHidden(), new TreeMap<>()));
      }
    } else if (record instanceof EOFRecord) {
      depth--;
    } else if (record instanceof BoundSheetRecord sheet) {
      declared.add(sheet);
    } else if (record instanceof SSTRecord table) {
      strings = table;
    } else if (record instanceof DateWindow1904Record window) {
      from1904 = window.getWindowing() == 1;
    } else if (record instanceof StringRecord text && waiting != null) {
      put(waiting, text.getString());
      waiting = null;
    } else if (record instanceof CellValueRecordInterface cell && depth == 1) {
      put(cell, text(cell));
    }
  }

  private String text(CellValueRecordInterface cell) {
    if (cell instanceof FormulaRecord formula) {
      waiting = formula.hasCachedResultString() ? formula : null;
      return switch (formula.getCachedResultTypeEnum()) {
        case NUMERIC -> number(cell, formula.getValue());
        case BOOLEAN -> String.valueOf(formula.getCachedBooleanValue());
        case ERROR -> FormulaError.forInt(formula.getCachedErrorValue()).getString();
        default -> "";
      };
    }
    if (cell instanceof BoolErrRecord other) {
      return other.isError()
          ? FormulaError.forInt(other.getErrorValue()).getString()
          : String.valueOf(other.getBooleanValue());
    }
    return cell instanceof NumberRecord number
        ? number(cell, number.getValue())
        : cell instanceof LabelSSTRecord shared
            ? strings.getString(shared.getSSTIndex()).getString()
            : cell instanceof LabelRecord label ? label.getValue() : "";
  }

  private String number(CellValueRecordInterface cell, double value) {
    String format = Objects.toString(Objects.requireNonNull(formats).getFormatString(cell), "");
    return Workbook.text(
        BigDecimal.valueOf(value), format, () -> DateUtil.getLocalDateTime(value, from1904));
  }

  private void put(CellValueRecordInterface cell, String text) {
    if (!text.isEmpty()) {
      List<String> row =
          sheets
              .get(sheets.size() - 1)
              .rows
              .computeIfAbsent(cell.getRow(), unused -> new ArrayList<>());
      row.addAll(Collections.nCopies(Math.max(0, cell.getColumn() + 1 - row.size()), ""));
      row.set(cell.getColumn(), Table.trim(text));
    }
  }
}
