package dev.riskload.input;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows that name a table's columns.
 *
 * @param titles the rows above the names
 * @param below rows of units or of further names
 */
public record Headings(List<Table.Row> titles, Table.Row names, List<Table.Row> below) {
  /** All that is written over a column, from the top. */
  public List<String> parts(int column) {
    Stream<String> lower = below.stream().map(row -> row.text(column));
    return Stream.concat(Stream.of(group(column), names.text(column)), lower)
        .filter(part -> !part.isEmpty())
        .toList();
  }

  /** The columns of that name; or else those that it names with another row's help. */
  int[] named(String name) {
    int[] plain = columns().filter(column -> Table.sameName(names.text(column), name)).toArray();
    if (plain.length > 0 || (titles.isEmpty() && below.isEmpty()) || name.isBlank()) {
      return plain;
    }
    String words = Meaning.words(name);
    return columns().filter(column -> fullNames(column).anyMatch(words::equals)).toArray();
  }

  IntStream columns() {
    return IntStream.range(
        0,
        below.stream().mapToInt(row -> row.cells().size()).reduce(names.cells().size(), Math::max));
  }

  /** Two parts in either order, all of them, or the only one that the column has. */
  private Stream<String> fullNames(int column) {
    List<String> parts = parts(column);
    boolean plain = parts.equals(List.of(names.text(column)));
    List<String> full = new ArrayList<>(plain ? List.of() : List.of(String.join(" ", parts)));
    for (String first : parts) {
      parts.stream()
          .filter(second -> !second.equals(first))
          .forEach(second -> full.add(first + " " + second));
    }
    if (!below.isEmpty() && column == 0) {
      // pandas names its index in the last row of a header.
      full.add(below.get(below.size() - 1).text(0));
    }
    return full.stream().map(Meaning::words);
  }

  /** A merged cell just above the names has its text in its first column. */
  private String group(int column) {
    if (titles.isEmpty()) {
      return "";
    }
    Table.Row above = titles.get(titles.size() - 1);
    int[] filled = above.filled().toArray();
    boolean isTitle = filled.length == 1 && filled[0] <= names.filled().min().orElse(0);
    if (isTitle || above.place().line() + 1 != names.place().line()) {
      return "";
    }
    return IntStream.of(filled).filter(start -> start <= column).max().stream()
        .mapToObj(above::text)
        .findFirst()
        .orElse("");
  }
}
