package dev.riskload.report;

import dev.riskload.input.Words;
import java.util.ArrayList;
import java.util.List;

/** A formatted column, before it is placed in a {@link HtmlTable}. */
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
