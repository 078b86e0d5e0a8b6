package dev.riskload.input;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A block of a sheet or a text file. Rows count from 1, as lines do, and columns from 0. */
public record Range(long firstRow, long lastRow, int firstColumn, int lastColumn) {
  static final Range ALL = new Range(1, Long.MAX_VALUE, 0, Integer.MAX_VALUE - 1);

  private static final Pattern CORNERS =
      Pattern.compile("(?=\\w)([A-Z]{1,3})?([1-9]\\d{0,6})?:(?=\\w)([A-Z]{1,3})?([1-9]\\d{0,6})?");

  /** As B3:F20. A corner may leave out its row or its column, as in A:H or 3:20. */
  public static Optional<Range> parse(String text) {
    Matcher corners = CORNERS.matcher(text.replace("$", "").toUpperCase(Locale.ROOT));
    if (!corners.matches()) {
      return Optional.empty();
    }
    var range =
        new Range(
            corners.group(2) == null ? ALL.firstRow : Long.parseLong(corners.group(2)),
            corners.group(4) == null ? ALL.lastRow : Long.parseLong(corners.group(4)),
            corners.group(1) == null ? ALL.firstColumn : column(corners.group(1)),
            corners.group(3) == null ? ALL.lastColumn : column(corners.group(3)));
    return Optional.of(range).filter(r -> r.firstRow <= r.lastRow && r.firstColumn <= r.lastColumn);
  }

  /** The part of a row that lies within; empty if that has nothing in it. */
  Optional<Table.Row> clip(Place place, List<String> cells) {
    if (place.line() < firstRow || place.line() > lastRow || cells.size() <= firstColumn) {
      return Optional.empty();
    }
    List<String> within = cells.subList(firstColumn, Math.min(cells.size(), lastColumn + 1));
    return within.stream().allMatch(String::isEmpty)
        ? Optional.empty()
        : Optional.of(new Table.Row(place, List.copyOf(within)));
  }

  @Override
  public String toString() {
    return letters(firstColumn) + firstRow + ":" + letters(lastColumn) + lastRow;
  }

  private static int column(String letters) {
    return letters.chars().reduce(0, (number, letter) -> 26 * number + letter - 'A' + 1) - 1;
  }

  private static String letters(int column) {
    return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
  }
}
