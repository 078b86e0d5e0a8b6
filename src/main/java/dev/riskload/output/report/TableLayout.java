package dev.riskload.output.report;

import dev.riskload.book.Book;
import dev.riskload.distribution.Estimate;
import dev.riskload.input.Words;
import dev.riskload.output.Column;
import dev.riskload.output.ResultTable;
import dev.riskload.output.report.TableColumn.Kind;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a table from rows, a column at a time. Amounts are rounded together, so that they can be
 * added and compared. Empty columns are left out, and those too wide for a page go to a further
 * table.
 */
public final class TableLayout<T> {
  /** The characters that fit across an A4 page. */
  private static final int PAGE_WIDTH = 124;

  private final List<T> rows;
  private final List<Function<List<Rounding>, TableColumn>> columns = new ArrayList<>();
  private final List<List<Amount>> amountsByRow = new ArrayList<>();
  private final List<Function<AmountFormat, TableColumn>> plain = new ArrayList<>();
  private final ResultTable<T> declared;
  private final UnaryOperator<String> headings;
  private @Nullable Predicate<T> isTotal;
  private boolean roundedByRow;
  private ToDoubleFunction<T> rate = row -> 1;

  /** For rows that are not those of one declared table. */
  public TableLayout(List<T> rows, String heading, Function<T, String> name) {
    this(new ResultTable<>(""), rows, Labels::of);
    text(heading, name);
  }

  private TableLayout(ResultTable<T> declared, List<T> rows, UnaryOperator<String> headings) {
    this.headings = headings;
    this.declared = declared;
    this.rows = rows;
    rows.forEach(row -> amountsByRow.add(new ArrayList<>()));
  }

  /** Rows of a declared table for the report. The first column shown names them. */
  public static <T> TableLayout<T> forReport(ResultTable<T> table, List<T> rows) {
    return new TableLayout<>(table, rows, Labels::of);
  }

  public static <T> TableLayout<T> forTerminal(ResultTable<T> table, List<T> rows) {
    return new TableLayout<>(table, rows, column -> column.replace('_', ' '));
  }

  /** A declared column, under its own name. */
  public TableLayout<T> show(String column) {
    return show(column, headings.apply(column));
  }

  public TableLayout<T> show(String name, String heading) {
    Column<T> column = declared.column(name);
    if (column.type() != Column.Type.DOUBLE) {
      Kind kind = column.role() == Column.Role.LABEL ? Kind.TEXT : Kind.NUMBER;
      return add(heading, kind, row -> Objects.toString(column.value().apply(row), ""));
    }
    return column.role() == Column.Role.SHARE
        ? shares(heading, cell(name))
        : amounts(heading, cell(name), false);
  }

  public TableLayout<T> showWithError(String column) {
    return showWithError(column, headings.apply(column));
  }

  public TableLayout<T> showWithError(String column, String heading) {
    return amounts(heading, cell(column), true);
  }

  /** A declared figure with its error, as they are stored. */
  public Function<T, @Nullable Amount> cell(String name) {
    Column<T> column = declared.column(name);
    Function<T, @Nullable Object> error =
        column.error() == null ? row -> 0.0 : declared.column(column.error()).value();
    return row ->
        column.value().apply(row) instanceof Double value
            ? new Amount(value, error.apply(row) instanceof Double known ? known : Double.NaN)
            : null;
  }

  /** For rows that are not added up, and may be of very different sizes. */
  public TableLayout<T> roundedByRow() {
    roundedByRow = true;
    return this;
  }

  /** For rows in several currencies, whose sizes are compared at these rates. */
  public TableLayout<T> convertedBy(ToDoubleFunction<T> exchangeRate) {
    rate = exchangeRate;
    return this;
  }

  /** Sets these rows apart, in place of the unit named total. */
  public TableLayout<T> totals(Predicate<T> isTotal) {
    this.isTotal = isTotal;
    return this;
  }

  public TableLayout<T> text(String heading, Function<T, String> text) {
    return add(heading, Kind.TEXT, text);
  }

  public TableLayout<T> number(String heading, Function<T, String> text) {
    return add(heading, Kind.NUMBER, text);
  }

  public TableLayout<T> amount(String heading, Function<T, @Nullable Estimate> figure) {
    return amounts(heading, row -> Amount.orNull(figure.apply(row)), false);
  }

  public TableLayout<T> amountAndError(String heading, Function<T, @Nullable Estimate> figure) {
    return amounts(heading, row -> Amount.orNull(figure.apply(row)), true);
  }

  public TableLayout<T> percent(String heading, Function<T, @Nullable Estimate> share) {
    return shares(heading, row -> Amount.orNull(share.apply(row)));
  }

  private TableLayout<T> shares(String heading, Function<T, @Nullable Amount> share) {
    columns.add(unused -> column(heading, Kind.NUMBER, row -> Rounding.percent(share.apply(row))));
    plain.add(
        unused -> column(heading, Kind.NUMBER, row -> AmountFormat.percent(share.apply(row))));
    return this;
  }

  public TableLayout<T> amounts(
      String heading, Function<T, @Nullable Amount> figure, boolean withError) {
    for (int row = 0; row < rows.size(); row++) {
      Stream.ofNullable(figure.apply(rows.get(row))).forEach(amountsByRow.get(row)::add);
    }
    return add(heading, figure, withError, /* apart= */ false);
  }

  /** A figure and its error, rounded on their own, as that error would blunt other columns. */
  public TableLayout<T> amountsApart(String heading, Function<T, @Nullable Amount> figure) {
    return add(heading, figure, /* withError= */ true, /* apart= */ true);
  }

  public TableLayout<T> showApart(String column, String heading) {
    return amountsApart(heading, cell(column));
  }

  public List<Rounding> roundingsApart(Function<T, @Nullable Amount> figure) {
    return Rounding.ofRows(
        rows.stream().map(row -> Stream.ofNullable(figure.apply(row)).toList()).toList());
  }

  public List<Rounding> roundings() {
    return roundedByRow
        ? amountsByRow.stream().map(Rounding::of).toList()
        : Rounding.ofRows(amountsByRow);
  }

  /** No table if there are no rows or no figures. */
  public List<HtmlTable> html(String caption, String note) {
    List<Rounding> roundings = roundings();
    TableColumn names = columns.get(0).apply(roundings);
    Stream<TableColumn> others = columns.stream().skip(1).map(column -> column.apply(roundings));
    List<TableColumn> filled = others.filter(column -> !column.isBlank()).toList();
    List<List<TableColumn>> parts = split(filled, PAGE_WIDTH - names.width());
    List<HtmlTable> tables = new ArrayList<>();
    for (List<TableColumn> part : parts) {
      String title = tables.isEmpty() ? caption : caption + ", continued";
      tables.add(table(title, tables.size() == parts.size() - 1 ? note : "", names, part));
    }
    return tables;
  }

  /** Under a title, after a blank line; nothing if there are no rows. */
  public String terminal(String title, AmountFormat format) {
    List<TableColumn> shown = plain.stream().map(column -> column.apply(format)).toList();
    return rows.isEmpty() ? "" : "\n" + title + "\n" + TableColumn.aligned(shown);
  }

  /** The same, but of many rows only the total and those with the largest amounts. */
  public String abridged(String title, AmountFormat format) {
    List<TableColumn> all = plain.stream().map(column -> column.apply(format)).toList();
    List<Integer> places = IntStream.range(0, rows.size()).boxed().toList();
    List<Integer> kept =
        Groups.largest(
            places,
            row ->
                all.get(0).texts().get(row).equals(Book.TOTAL)
                    ? Double.POSITIVE_INFINITY
                    : rate.applyAsDouble(rows.get(row))
                        * amountsByRow.get(row).stream()
                            .mapToDouble(amount -> Math.abs(amount.value()))
                            .max()
                            .orElse(0));
    if (kept.size() == rows.size()) {
      return terminal(title, format);
    }
    List<TableColumn> shown =
        all.stream()
            .map(
                column ->
                    new TableColumn(
                        column.heading(),
                        column.kind(),
                        kept.stream().map(column.texts()::get).toList()))
            .toList();
    return "\n"
        + title
        + "\n"
        + TableColumn.aligned(shown)
        + Words.format(
            "  The largest %s of %s rows. The report and `riskload show` have them all.\n",
            kept.size(), rows.size());
  }

  /** A figure and its error stay together. */
  private static List<List<TableColumn>> split(List<TableColumn> columns, int room) {
    List<List<TableColumn>> parts = new ArrayList<>();
    int used = 0;
    for (int at = 0; at < columns.size(); ) {
      boolean paired = at + 1 < columns.size() && columns.get(at + 1).kind() == Kind.ERROR;
      List<TableColumn> next = columns.subList(at, at + (paired ? 2 : 1));
      int width = next.stream().mapToInt(TableColumn::width).sum();
      if (parts.isEmpty() || used + width > room) {
        parts.add(new ArrayList<>());
        used = 0;
      }
      parts.get(parts.size() - 1).addAll(next);
      used += width;
      at += next.size();
    }
    return parts;
  }

  private HtmlTable table(String caption, String note, TableColumn names, List<TableColumn> part) {
    List<HtmlTable.Cell> headings = new ArrayList<>(List.of(names.headingCell()));
    List<HtmlTable.Row> body = new ArrayList<>();
    for (HtmlTable.Cell name : names.cells()) {
      boolean total =
          isTotal == null ? name.text().equals(Book.TOTAL) : isTotal.test(rows.get(body.size()));
      body.add(new HtmlTable.Row(total, name, new ArrayList<>()));
    }
    for (TableColumn column : part) {
      headings.add(column.headingCell());
      List<HtmlTable.Cell> cells = column.cells();
      for (int row = 0; row < cells.size(); row++) {
        body.get(row).cells().add(cells.get(row));
      }
    }
    // A short-tailed line has nothing in the part of a table that holds the late years.
    body.removeIf(row -> row.cells().stream().allMatch(cell -> cell.text().isEmpty()));
    return new HtmlTable(caption, note, headings, body);
  }

  private TableLayout<T> add(String heading, Kind kind, Function<T, String> text) {
    columns.add(unused -> column(heading, kind, text));
    plain.add(unused -> column(heading, kind, text));
    return this;
  }

  private TableLayout<T> add(
      String heading, Function<T, @Nullable Amount> figure, boolean withError, boolean apart) {
    UnaryOperator<List<Rounding>> own = common -> apart ? roundingsApart(figure) : common;
    columns.add(common -> rounded(heading, Kind.NUMBER, figure, own.apply(common)));
    plain.add(format -> column(heading, Kind.NUMBER, row -> format.value(figure.apply(row))));
    if (withError) {
      columns.add(common -> rounded("s.e.", Kind.ERROR, figure, own.apply(common)));
      plain.add(format -> column("s.e.", Kind.ERROR, row -> format.error(figure.apply(row))));
    }
    return this;
  }

  private TableColumn column(String heading, Kind kind, Function<T, String> text) {
    return new TableColumn(heading, kind, rows.stream().map(text).toList());
  }

  private TableColumn rounded(
      String heading, Kind kind, Function<T, @Nullable Amount> figure, List<Rounding> roundings) {
    Iterator<Rounding> rounding = roundings.iterator();
    return kind == Kind.ERROR
        ? column(heading, kind, row -> rounding.next().error(figure.apply(row)))
        : column(heading, kind, row -> rounding.next().value(figure.apply(row)));
  }
}
