package dev.riskload.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rows of text under a header. Column names match whatever their case and padding.
 *
 * @param firstColumn where its columns start in the file, if a range was taken
 */
public record Table(
    Headings headings,
    List<Row> rows,
    int firstColumn,
    @Nullable DecimalMark statedMark,
    boolean pointIsUsual) {
  private static final int SAMPLED = 500;
  private static final Pattern PADDING = Pattern.compile("^[\\h\\s]++|(?<![\\h\\s])[\\h\\s]++$");
  private static final Pattern SHEET = Pattern.compile("\\[([^\\[]*)]$");

  /** A row, and the line of the file on which it starts. */
  public record Row(Place place, List<String> cells) {
    /** The cell without padding; empty if the row ends before it. */
    public String text(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** The columns in which it has something. */
    public IntStream filled() {
      return IntStream.range(0, cells.size()).filter(column -> !cells.get(column).isEmpty());
    }

    public InputException error(String message, Object... values) {
      return place.error(message, values);
    }
  }

  /** One with a single row of names, and numbers as programs write them. */
  static Table plain(Row header, List<Row> rows) {
    return new Table(new Headings(List.of(), header, List.of()), rows, 0, DecimalMark.POINT, true);
  }

  public Row header() {
    return headings.names();
  }

  public IntStream columns() {
    return headings.columns();
  }

  /** A column's name, with whatever else is written over it. */
  public String heading(int column) {
    return String.join(" ", headings.parts(column));
  }

  /** What a job calls a column: its name, or its whole heading if that is needed. */
  public String name(int column) {
    String name = header().text(column);
    return !name.isEmpty() && headings.named(name).length == 1 ? name : heading(column);
  }

  /** What is written above the header, and the name of any sheet. */
  public String title() {
    Stream<String> sheet =
        SHEET.matcher(header().place().source()).results().map(found -> found.group(1));
    Stream<String> above = headings.titles().stream().flatMap(row -> row.cells().stream());
    return Stream.concat(sheet, above)
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining(" "));
  }

  /** With its first row taken as a part of the header. */
  public Table withFirstRowAsHeading() {
    List<Row> below = Stream.concat(headings.below().stream(), Stream.of(rows.get(0))).toList();
    var longer = new Headings(headings.titles(), header(), below);
    return new Table(longer, rows.subList(1, rows.size()), firstColumn, statedMark, pointIsUsual);
  }

  public Table requireRows() {
    if (rows.isEmpty()) {
      throw header().error("there are no rows below the header. Add the data.");
    }
    return this;
  }

  /**
   * With the blanks of some columns filled from above, as under a merged cell or in a pivot table.
   */
  public Table filledDown(int[] columns) {
    List<Row> filled = new ArrayList<>();
    Map<Integer, String> above = new HashMap<>();
    for (Row row : rows) {
      List<String> cells = new ArrayList<>(row.cells);
      boolean isData = row.filled().count() > 1 && !Totals.isPlainTotal(row.cells);
      for (int column : columns) {
        if (!row.text(column).isEmpty()) {
          above.put(column, row.text(column));
        } else if (isData && column < cells.size()) {
          cells.set(column, above.getOrDefault(column, ""));
        }
      }
      filled.add(new Row(row.place, cells));
    }
    return new Table(headings, filled, firstColumn, statedMark, pointIsUsual);
  }

  /** The block between two of its rows and two of its columns, as a job would give it. */
  public Range range(Row top, Row bottom, int left, int right) {
    return new Range(
        top.place().line(), bottom.place().line(), firstColumn + left, firstColumn + right);
  }

  public OptionalInt find(String name) {
    int[] matches = headings.named(name);
    if (matches.length > 1) {
      List<String> full =
          IntStream.of(matches).mapToObj(this::heading).map(Words::quote).distinct().toList();
      throw full.size() == matches.length
          ? header()
              .error(
                  "%s columns are named %s. Name one of: %s.",
                  matches.length, Words.quote(name), full)
          : header()
              .error(
                  "two columns are named %s. Keep to one with `range`, or rename one.",
                  Words.quote(name));
    }
    return Arrays.stream(matches).findFirst();
  }

  public int column(String name) {
    OptionalInt found = find(name);
    if (found.isEmpty()) {
      var names =
          columns().mapToObj(this::name).filter(cell -> !cell.isEmpty()).map(Words::printable);
      String remedy = Words.suggest(name, names.toList());
      throw header().error("there is no column %s. %s", Words.quote(name), remedy);
    }
    return found.getAsInt();
  }

  /** A reader of the numbers in these columns, which must all use the same decimal mark. */
  public Numbers numbers(int... columns) {
    return new Numbers(
        header().cells, statedMark != null ? statedMark : evidentMark(columns), pointIsUsual);
  }

  /** What 1 is written as in a column: 100 if its heading says percent, 10,000 if basis points. */
  public double scale(int column) {
    // A level such as "99.5%" is no unit.
    String heading = heading(column).replaceAll("\\d\\h*%", "");
    return Meaning.BASIS_POINTS.isIn(heading) ? 1e4 : Meaning.PERCENT.isIn(heading) ? 100 : 1;
  }

  /** A reader of rates or probabilities, which heeds a percent sign in the cell or the heading. */
  public ToDoubleFunction<Row> fractions(int column) {
    Numbers numbers = numbers(column);
    double scale = scale(column);
    return row -> numbers.read(row, column) / (row.text(column).endsWith("%") ? 1 : scale);
  }

  /** Whether a column's numbers differ, and sum to 1 or to 100%. */
  public boolean sumsToOne(int column, List<Row> among) {
    ToDoubleFunction<Row> share = shares(column);
    if (!among.stream().mapToDouble(share).allMatch(each -> each >= 0 && each < 1)) {
      return false;
    }
    var shares = among.stream().mapToDouble(share).summaryStatistics();
    return shares.getMin() < shares.getMax()
        && Math.abs(shares.getSum() - 1) < 1e-4
        && !Meaning.words(heading(column)).matches(".*\\b(share|of total|proportion)\\b.*");
  }

  /** Like {@link #fractions}, but NaN for what is no number. */
  private ToDoubleFunction<Row> shares(int column) {
    Numbers numbers = numbers(column);
    double scale = scale(column);
    return row -> numbers.parse(row.text(column)) / (row.text(column).endsWith("%") ? 1 : scale);
  }

  /** Whether at least nine in ten of the first cells that a column has pass a test. */
  public boolean mostly(int column, Predicate<String> test) {
    int seen = 0;
    int failed = 0;
    for (int row = 0; row < rows.size() && seen < SAMPLED && failed <= SAMPLED / 10; row++) {
      String cell = rows.get(row).text(column);
      if (!Cells.isMissing(cell)) {
        seen++;
        failed += test.test(cell) ? 0 : 1;
      }
    }
    // A short table may still have its row of totals.
    return seen > 0 && failed <= Math.max(seen / 10, seen > 2 ? 1 : 0);
  }

  /** Some columns, narrowed by each preference in turn unless it would leave none. */
  public int[] narrowed(int[] columns, List<IntPredicate> preferences) {
    int[] left = columns;
    for (IntPredicate preferred : preferences) {
      left =
          IntStream.of(left).anyMatch(preferred)
              ? IntStream.of(left).filter(preferred).toArray()
              : left;
    }
    return left;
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
          // Where dollars and pounds come first, a comma separates thousands.
          if (point != DecimalMark.COMMA.parse(text).isPresent()
              || (point && text.matches("[-(]?[$£].*,.*"))) {
            return point ? DecimalMark.POINT : DecimalMark.COMMA;
          }
        }
      }
    }
    return null;
  }
}
