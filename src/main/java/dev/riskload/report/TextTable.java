package dev.riskload.report;

import java.util.ArrayList;
import java.util.List;

/** Columns of text for a terminal: the first aligned left, the others right. */
final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  TextTable(String... header) {
    add(header);
  }

  void add(String... cells) {
    rows.add(List.of(cells));
  }

  /** The table under a title, after a blank line; nothing if it has no rows. */
  String titled(String title) {
    return rows.size() > 1 ? "\n" + title + "\n" + this : "";
  }

  /** Columns with nothing below the header are left out. */
  @Override
  public String toString() {
    int[] widths = new int[rows.get(0).size()];
    for (int column = 0; column < widths.length; column++) {
      int at = column;
      if (rows.stream().skip(1).anyMatch(row -> !row.get(at).isEmpty())) {
        widths[column] = rows.stream().mapToInt(row -> row.get(at).length()).max().orElseThrow();
      }
    }
    var text = new StringBuilder();
    for (List<String> row : rows) {
      var line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        if (widths[column] > 0) {
          String padding = " ".repeat(widths[column] - row.get(column).length());
          line.append("  ")
              .append(column == 0 ? row.get(column) + padding : padding + row.get(column));
        }
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
