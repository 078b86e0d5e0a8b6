package dev.riskload.output.report;

import dev.riskload.input.Words;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A formatted column, before it is placed in a table. */
record TableColumn(String heading, Kind kind, List<String> texts) {
  /** Longer text wraps. */
  private static final int WIDEST_TEXT = 26;

  private static final int GAP = 2;

  /** What a column holds, which decides how it is set. */
  enum Kind {
    TEXT,
    NUMBER,
    ERROR
  }

  /** For a terminal: the first column aligned left and the others right, less any empty ones. */
  static String aligned(List<TableColumn> columns) {
    String[] lines = new String[columns.get(0).texts.size() + 1];
    Arrays.fill(lines, "");
    for (int at = 0; at < columns.size(); at++) {
      TableColumn column = columns.get(at);
      List<String> cells = Stream.concat(Stream.of(column.heading), column.texts.stream()).toList();
      int width = cells.stream().mapToInt(String::length).max().orElseThrow();
      boolean empty = column.texts.stream().allMatch(String::isEmpty);
      for (int row = 0; row < lines.length && !empty; row++) {
        lines[row] += "  " + Words.padded(cells.get(row), width, at > 0);
      }
    }
    return Stream.of(lines).map(line -> line.stripTrailing() + "\n").collect(Collectors.joining());
  }

  boolean isBlank() {
    return texts.stream()
        .allMatch(text -> text.isEmpty() || (kind == Kind.ERROR && text.equals("0")));
  }

  /** Roughly, in characters. A heading wraps between words. */
  int width() {
    int width = 0;
    for (String word : heading.split(" ", -1)) {
      width = Math.max(width, Math.min(WIDEST_TEXT, word.length()));
    }
    for (HtmlTable.Cell cell : cells()) {
      width = Math.max(width, cell.text().length() + cell.pad().length());
    }
    return GAP + (kind == Kind.TEXT ? Math.min(WIDEST_TEXT, width) : width);
  }

  HtmlTable.Cell headingCell() {
    return new HtmlTable.Cell(heading, Words.key(kind), "");
  }

  List<HtmlTable.Cell> cells() {
    int longest = texts.stream().mapToInt(this::fraction).max().orElse(0);
    String style = Words.key(kind);
    String widest = longest == 0 ? "" : ".".concat("0".repeat(longest - 1));
    return texts.stream()
        .map(text -> new HtmlTable.Cell(text, style, widest.substring(fraction(text))))
        .toList();
  }

  /** The length of the decimal point and what follows it. */
  private int fraction(String text) {
    int point = text.indexOf('.');
    return kind == Kind.TEXT || point < 0 || text.endsWith("%") || text.contains("±")
        ? 0
        : text.length() - point;
  }
}
