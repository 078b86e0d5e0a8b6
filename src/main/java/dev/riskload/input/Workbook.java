package dev.riskload.input;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a table from a workbook. A formula counts as the value that was saved with it. */
final class Workbook {
  /** One sheet of either kind of workbook. */
  interface Sheet {
    String name();

    boolean isVisible();

    /** Passes on each row's number and cells for as long as {@code more} says. */
    void read(BiPredicate<Integer, List<String>> more) throws IOException;
  }

  /** A number format with a year or a day in it, outside quotes and brackets. */
  private static final Pattern DATE_FORMAT =
      Pattern.compile("(?i)(?:\"[^\"]*+\"|\\[[^]]*+]|\\\\.|[^\"\\[\\\\yd])*+[yd].*");

  private final Place file;
  private final TableFormat format;
  private final Collection<String> expected;

  Workbook(String source, TableFormat format, Collection<String> expected) {
    file = Place.of(source);
    this.format = format;
    this.expected = expected;
  }

  Table read(byte[] bytes) {
    try {
      return bytes[0] == 'P' ? Xlsx.read(bytes, file, this) : Xls.read(bytes, this);
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw file.error(
          "this cannot be read as a workbook (%s). Save it again as xlsx or CSV, with no password.",
          Words.printable(Words.reason(e)));
    }
  }

  Table table(List<? extends Sheet> sheets) throws IOException {
    List<Table.Row> rows = rows(choose(sheets), Integer.MAX_VALUE);
    Optional<Header> header = Header.find(rows, expected);
    if (header.isEmpty()) {
      throw file.error("the sheet or range is empty. Check `sheet` and `range`.");
    }
    return header.get().table(rows, format, true);
  }

  /** A number as text that keeps what its format says of it: that it is a date, or a percentage. */
  static String text(BigDecimal number, String format, Supplier<LocalDateTime> date) {
    if (!format.equalsIgnoreCase("General") && DATE_FORMAT.matcher(format).matches()) {
      return date.get().toLocalDate().toString();
    }
    boolean percent = format.contains("%");
    BigDecimal shown = (percent ? number.scaleByPowerOfTen(2) : number).stripTrailingZeros();
    String digits = Math.abs(shown.scale()) > 50 ? shown.toString() : shown.toPlainString();
    return percent ? digits + "%" : digits;
  }

  /** With no name, the one visible sheet that has the most of the expected columns. */
  private Sheet choose(List<? extends Sheet> sheets) throws IOException {
    String name = format.sheet();
    if (name != null) {
      for (Sheet sheet : sheets) {
        if (Table.sameName(sheet.name(), name)) {
          return sheet;
        }
      }
      throw file.error(
          "there is no sheet %s. %s", Words.quote(name), Words.suggest(name, names(sheets)));
    }
    TreeMap<Long, List<Sheet>> byNamesFound = new TreeMap<>();
    for (Sheet sheet : sheets) {
      if (sheet.isVisible()) {
        List<Table.Row> first = rows(sheet, Header.ROWS_SEARCHED);
        // A sheet of notes has neither the names nor any number.
        boolean numbers =
            first.stream().flatMap(row -> row.cells().stream()).anyMatch(Cells::isNumber);
        long found =
            2 * Header.find(first, expected).map(Header::namesFound).orElse(-1L)
                + (numbers ? 1 : 0);
        byNamesFound.computeIfAbsent(found, unused -> new ArrayList<>()).add(sheet);
      }
    }
    List<? extends Sheet> best =
        byNamesFound.isEmpty() ? sheets : byNamesFound.lastEntry().getValue();
    if (best.size() != 1) {
      throw file.error(
              "the table could be on any of these sheets: %s. Name one with `sheet`.", names(best))
          .suggestingPaid(
              "sheet",
              best.stream()
                  .collect(Collectors.toMap(Sheet::name, Sheet::name, (one, same) -> one)));
    }
    return best.get(0);
  }

  private List<Table.Row> rows(Sheet sheet, int limit) throws IOException {
    String name = file + "[" + Words.printable(sheet.name()) + "]";
    List<Table.Row> rows = new ArrayList<>();
    int[] widest = {0};
    sheet.read(
        (number, cells) -> {
          format
              .rangeOrAll()
              .clip(new Place(name, number), cells)
              .ifPresent(
                  row -> {
                    int width = row.filled().max().orElseThrow() + 1;
                    widest[0] = Math.max(widest[0], width);
                    Limits.requireSize(rows.size(), widest[0], Place.of(name));
                    rows.add(
                        new Table.Row(row.place(), List.copyOf(row.cells().subList(0, width))));
                  });
          return rows.size() < limit;
        });
    return rows;
  }

  private static List<String> names(List<? extends Sheet> sheets) {
    return sheets.stream().map(sheet -> Words.printable(sheet.name())).toList();
  }
}
