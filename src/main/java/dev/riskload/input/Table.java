package dev.riskload.input;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows of text under a header. Column names match whatever their case and padding. */
public record Table(
    Row header, List<Row> rows, @Nullable DecimalMark statedMark, boolean pointIsUsual) {
  private static final Pattern PADDING = Pattern.compile("^[\\h\\s]++|(?<![\\h\\s])[\\h\\s]++$");

  /** A row, and the line of the file on which it starts. */
  public record Row(Place place, List<String> cells) {
    /** The cell without padding; empty if the row ends before it. */
    public String text(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    public InputException error(String message, Object... values) {
      return place.error(message, values);
    }
  }

  public OptionalInt find(String name) {
    IntStream columns = IntStream.range(0, header.cells.size());
    int[] matches = columns.filter(column -> sameName(header.text(column), name)).toArray();
    if (matches.length > 1) {
      throw header.error("two columns are named %s. Rename or remove one.", Words.quote(name));
    }
    return Arrays.stream(matches).findFirst();
  }

  public int column(String name) {
    OptionalInt found = find(name);
    if (found.isEmpty()) {
      var names = header.cells.stream().filter(cell -> !cell.isEmpty()).map(Words::printable);
      String remedy = Words.suggest(name, names.toList());
      throw header.error("there is no column %s. %s", Words.quote(name), remedy);
    }
    return found.getAsInt();
  }

  /** A reader of the numbers in these columns, which must all use the same decimal mark. */
  public Numbers numbers(int... columns) {
    return new Numbers(
        header.cells, statedMark != null ? statedMark : evidentMark(columns), pointIsUsual);
  }

  public static boolean sameName(String first, String second) {
    return trim(first).equalsIgnoreCase(trim(second));
  }

  static String trim(String text) {
    boolean bare =
        text.isEmpty() || (isGraphic(text.charAt(0)) && isGraphic(text.charAt(text.length() - 1)));
    return bare ? text : PADDING.matcher(text).replaceAll("");
  }

  private static boolean isGraphic(char character) {
    return character > ' ' && character <= '~';
  }

  /** The mark of the first number that can be read in only one way. */
  private @Nullable DecimalMark evidentMark(int[] columns) {
    for (Row row : rows) {
      for (int column : columns) {
        String text = row.text(column);
        if (text.contains(".") || text.contains(",")) {
          boolean point = DecimalMark.POINT.parse(text).isPresent();
          if (point != DecimalMark.COMMA.parse(text).isPresent()) {
            return point ? DecimalMark.POINT : DecimalMark.COMMA;
          }
        }
      }
    }
    return null;
  }
}
