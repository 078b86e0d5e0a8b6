package dev.riskload.output.report;

import java.util.List;

/** A table of the HTML report, formatted. Its first column names the rows. */
public record HtmlTable(String caption, String note, List<Cell> headings, List<Row> rows) {
  /** Up to this many rows are kept on one printed page. */
  private static final int SHORT = 24;

  /** A table with more rows scrolls within the page. */
  private static final int LONG = 60;

  /** A row, which is set apart if it is a total. */
  record Row(boolean total, Cell name, List<Cell> cells) {}

  /**
   * A cell of the CSS class {@code style}.
   *
   * @param pad invisible text after a number, which lines up the column's decimal points
   */
  record Cell(String text, String style, String pad) {}

  boolean isShort() {
    return rows.size() <= SHORT;
  }

  boolean isLong() {
    return rows.size() > LONG;
  }
}
