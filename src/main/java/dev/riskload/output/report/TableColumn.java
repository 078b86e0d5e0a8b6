package dev.riskload.output.report;

import dev.riskload.input.Words;
import java.util.ArrayList;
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

  /**
   * For a terminal: the first column aligned left and the others right, less those that are empty.
   */
  static String aligned(List<TableColumn> columns) {
    StringBuilder[] lines =
        Stream.generate(StringBuilder::new)
            .limit(columns.get(0).texts.size() + 1L)
            .toArray(StringBuilder[]::new);
    for (int at = 0; at < columns.size(); at++) {
      TableColumn column = columns.get(at);
      List<String> cells = Stream.concat(Stream.of(column.heading), column.texts.stream()).toList();
      int width = cells.stream().mapToInt(String::length).max().orElseThrow();
      boolean empty = column.texts.stream().allMatch(String::isEmpty);
      for (int row = 0; row < lines.length && !empty; row++) {
        String padding = " ".repeat(width - cells.get(row).length());
        lines[row]
            .append("  ")
            .append(at == 0 ? cells.get(row) + padding : padding + cells.get(row));
      }
    }
    return Stream.of(lines)
        .map(line -> line.toString().stripTrailing() + "\n")
        .collect(Collectors.joining());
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
    int longest = 0;
    for (String text : texts) {
      longest = Math.max(longest, fraction(text));
    }
    String style = Words.key(kind);
    String widest = longest == 0 ? "" : ".".concat("0".repeat(longest - 1));
    List<HtmlTable.Cell> cells = new ArrayList<>();
    for (String text : texts) {
      cells.add(new HtmlTable.Cell(text, style, widest.substring(fraction(text))));
    }
    return cells;
  }

  /** The length of the decimal point and what follows it. */
  private int fraction(String text) {
    int point = text.indexOf('.');
    return kind == Kind.TEXT || point < 0 || text.endsWith("%") || text.contains("±")
        ? 0
        : text.length() - point;
  }
}
