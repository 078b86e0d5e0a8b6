package dev.riskload.input;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Which of a sheet's or a file's rows names the columns.
 *
 * @param namesFound how many of the expected names it holds
 */
record Header(int row, long namesFound, int width) {
  static final int ROWS_SEARCHED = 50;

  /** More names are better; then the higher row; then the wider one. */
  static final Comparator<Header> FIT =
      Comparator.comparingLong(Header::namesFound)
          .thenComparing(Header::row, Comparator.reverseOrder())
          .thenComparingInt(Header::width);

  private static final Pattern TOTAL =
      Pattern.compile("\\h*(grand |sub-?)?totals?:?\\h*", Pattern.CASE_INSENSITIVE);

  /** Empty if there are no rows. */
  static Optional<Header> find(List<Table.Row> rows, Collection<String> expected) {
    Set<String> wanted = expected.stream().map(Header::folded).collect(Collectors.toSet());
    List<Header> candidates = new ArrayList<>();
    for (int row = 0; row < Math.min(ROWS_SEARCHED, rows.size()); row++) {
      List<String> cells = rows.get(row).cells();
      long found = cells.stream().map(Header::folded).filter(wanted::contains).distinct().count();
      candidates.add(new Header(row, found, cells.size()));
    }
    return candidates.stream().max(FIT);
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

  /** The rows below this header, less any rows of totals. */
  Table table(
      List<Table.Row> rows, TableFormat format, boolean pointIsUsual, Consumer<String> warnings) {
    List<Table.Row> body = new ArrayList<>();
    List<Table.Row> totals = new ArrayList<>();
    for (Table.Row below : rows.subList(row + 1, rows.size())) {
      (isTotal(below.cells()) ? totals : body).add(below);
    }
    if (body.isEmpty()) {
      throw rows.get(row).place().error("there are no rows below the header. Add the data.");
    }
    if (!totals.isEmpty()) {
      warnings.accept(totals.get(0).place() + ": this row of totals is left out, as is any other.");
    }
    return new Table(rows.get(row), body, format.decimalMark(), pointIsUsual);
  }

  private static String folded(String name) {
    return Table.trim(name).toLowerCase(Locale.ROOT);
  }
}
