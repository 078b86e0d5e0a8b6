package dev.riskload.input;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which of a sheet's or a file's rows names the columns.
 *
 * @param namesFound 2 for each expected name that it holds, and 1 for each that it holds a part of
 * @param filled how many of its cells have text
 */
record Header(int row, long namesFound, int width, int filled) {
  static final int ROWS_SEARCHED = 50;

  /** More names are better; then, with none, the fuller row; then the higher; then the wider. */
  static final Comparator<Header> FIT =
      Comparator.comparingLong(Header::namesFound)
          .thenComparingInt(header -> header.namesFound == 0 ? header.filled : 0)
          .thenComparing(Header::row, Comparator.reverseOrder())
          .thenComparingInt(Header::width);

  private static final int MOST_ROWS_BELOW = 3;

  /** Empty if there are no rows. */
  static Optional<Header> find(List<Table.Row> rows, Collection<String> expected) {
    Set<String> wanted = expected.stream().map(Cells::folded).collect(Collectors.toSet());
    List<Header> candidates = new ArrayList<>();
    for (Table.Row row : rows.subList(0, Math.min(ROWS_SEARCHED, rows.size()))) {
      Set<String> cells = row.cells().stream().map(Cells::folded).collect(Collectors.toSet());
      long whole = wanted.stream().filter(cells::contains).count();
      long parts =
          row.filled().count() < 2
              ? 0
              : wanted.stream()
                  .filter(name -> !cells.contains(name) && holdsPart(cells, name))
                  .count();
      candidates.add(
          new Header(
              candidates.size(),
              2 * whole + parts,
              row.cells().size(),
              (int) row.filled().count()));
    }
    return candidates.stream()
        .filter(header -> header.namesFound > 0)
        .max(FIT)
        .or(
            () ->
                candidates.stream().filter(header -> !header.isTitle(rows, candidates)).findFirst())
        .or(() -> candidates.stream().findFirst());
  }

  Table table(List<Table.Row> rows, TableFormat format, boolean pointIsUsual) {
    List<Table.Row> below = rows.subList(row + 1, rows.size());
    int more = furtherHeadings(below);
    var headings = new Headings(rows.subList(0, row), rows.get(row), below.subList(0, more));
    return new Table(
        headings,
        below.subList(more, below.size()),
        format.rangeOrAll().firstColumn(),
        format.decimalMark(),
        pointIsUsual);
  }

  /** With no name to go by, titles are known by being short, apart, or a key and its value. */
  private boolean isTitle(List<Table.Row> rows, List<Header> all) {
    int fullest = all.stream().mapToInt(Header::filled).max().orElse(0);
    Table.Row own = rows.get(row);
    boolean apart =
        row + 1 < rows.size() && rows.get(row + 1).place().line() > own.place().line() + 1;
    boolean namesFollow =
        all.stream()
            .skip(row + 1L)
            .limit(12)
            .anyMatch(
                later ->
                    later.filled == fullest
                        && rows.get(later.row).cells().stream().noneMatch(Cells::isNumber));
    return filled < Math.min(fullest, Math.max(2, fullest / 2))
        || own.cells().stream().anyMatch(cell -> cell.endsWith(":"))
        || (namesFollow && (apart || (filled <= 2 && filled < fullest)));
  }

  private static boolean holdsPart(Set<String> cells, String name) {
    int first = name.indexOf(' ');
    return first > 0
        && Stream.of(first, name.lastIndexOf(' '))
            .anyMatch(
                at ->
                    cells.contains(name.substring(0, at))
                        || cells.contains(name.substring(at + 1)));
  }

  /** How many of the rows below the names belong to the header. */
  private static int furtherHeadings(List<Table.Row> below) {
    int most = Math.min(MOST_ROWS_BELOW, below.size() - 1);
    for (int row = 1; row < most && !Cells.hasDigit(below.get(row - 1).text(0)); row++) {
      // pandas closes a header of several rows with the name of its index, alone.
      boolean alone = below.get(row).filled().allMatch(column -> column == 0);
      if (alone
          && !Cells.hasDigit(below.get(row).text(0))
          && Dates.isDate(below.get(row + 1).text(0))) {
        return row + 1;
      }
    }
    int rows = 0;
    while (rows < Math.min(MOST_ROWS_BELOW, below.size())
        && (UnitsRow.isOne(below.get(rows)) || (rows < most && isWords(below.get(rows))))) {
      rows++;
    }
    return rows;
  }

  private static boolean isWords(Table.Row row) {
    return row.cells().stream().allMatch(cell -> !Cells.hasDigit(cell) || UnitsRow.isUnit(cell))
        && row.cells().stream().filter(cell -> !Cells.isMissing(cell)).count() > 1;
  }
}
