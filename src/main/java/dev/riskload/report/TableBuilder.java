package dev.riskload.report;

import dev.riskload.book.Book;
import dev.riskload.distribution.Estimate;
import dev.riskload.report.TableColumn.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a table from rows, a column at a time. Amounts are rounded together, so that they can be
 * added and compared. Empty columns are left out, and those too wide for a page go to a further
 * table.
 */
final class TableBuilder<T> {
  /** The characters that fit across an A4 page. */
  private static final int PAGE_WIDTH = 124;

  private final List<T> rows;
  private final List<Function<List<Rounding>, TableColumn>> columns = new ArrayList<>();
  private final List<List<Amount>> amountsByRow = new ArrayList<>();
  private Predicate<T> isTotal;
  private boolean roundedByRow;

  TableBuilder(List<T> rows, String heading, Function<T, String> name) {
    this.rows = rows;
    rows.forEach(row -> amountsByRow.add(new ArrayList<>()));
    isTotal = row -> name.apply(row).equals(Book.TOTAL);
    text(heading, name);
  }

  /** For rows that are not added up, and may be of very different sizes. */
  TableBuilder<T> roundedByRow() {
    roundedByRow = true;
    return this;
  }

  /** Sets these rows apart, in place of the unit named total. */
  TableBuilder<T> totals(Predicate<T> isTotal) {
    this.isTotal = isTotal;
    return this;
  }

  TableBuilder<T> text(String heading, Function<T, String> text) {
    return add(heading, Kind.TEXT, text);
  }

  TableBuilder<T> number(String heading, Function<T, String> text) {
    return add(heading, Kind.NUMBER, text);
  }

  TableBuilder<T> percent(String heading, Function<T, @Nullable Estimate> share) {
    return number(heading, row -> Rounding.percent(share.apply(row)));
  }

  TableBuilder<T> amount(String heading, Function<T, @Nullable Estimate> figure) {
    return amounts(heading, row -> amountOf(figure.apply(row)), false);
  }

  TableBuilder<T> amountAndError(String heading, Function<T, @Nullable Estimate> figure) {
    return amounts(heading, row -> amountOf(figure.apply(row)), true);
  }

  TableBuilder<T> amounts(String heading, Function<T, @Nullable Amount> figure, boolean withError) {
    List<@Nullable Amount> amounts = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      Amount amount = figure.apply(rows.get(row));
      amounts.add(amount);
      if (amount != null) {
        amountsByRow.get(row).add(amount);
      }
    }
    columns.add(roundings -> rounded(heading, Kind.NUMBER, amounts, roundings));
    if (withError) {
      columns.add(roundings -> rounded("s.e.", Kind.ERROR, amounts, roundings));
    }
    return this;
  }

  /**
   * A figure and its error, rounded on their own, since that error would blunt the other columns.
   */
  TableBuilder<T> amountsApart(String heading, Function<T, @Nullable Amount> figure) {
    List<@Nullable Amount> amounts = new ArrayList<>();
    rows.forEach(row -> amounts.add(figure.apply(row)));
    List<Rounding> own = roundingsApart(figure);
    columns.add(unused -> rounded(heading, Kind.NUMBER, amounts, own));
    columns.add(unused -> rounded("s.e.", Kind.ERROR, amounts, own));
    return this;
  }

  List<Rounding> roundingsApart(Function<T, @Nullable Amount> figure) {
    return Rounding.ofRows(
        rows.stream().map(row -> Stream.ofNullable(figure.apply(row)).toList()).toList());
  }

  List<Rounding> roundings() {
    return roundedByRow
        ? amountsByRow.stream().map(Rounding::of).toList()
        : Rounding.ofRows(amountsByRow);
  }

  /** No table if there are no rows or no figures. */
  List<HtmlTable> build(String caption, String note) {
    List<Rounding> roundings = roundings();
    TableColumn names = columns.get(0).apply(roundings);
    List<List<TableColumn>> parts =
        split(
            columns.stream()
                .skip(1)
                .map(column -> column.apply(roundings))
                .filter(column -> !column.isBlank())
                .toList(),
            PAGE_WIDTH - names.width());
    List<HtmlTable> tables = new ArrayList<>();
    for (List<TableColumn> part : parts) {
      tables.add(
          table(
              tables.isEmpty() ? caption : caption + ", continued",
              tables.size() == parts.size() - 1 ? note : "",
              names,
              part));
    }
    return tables;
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
      body.add(new HtmlTable.Row(isTotal.test(rows.get(body.size())), name, new ArrayList<>()));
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

  private TableBuilder<T> add(String heading, Kind kind, Function<T, String> text) {
    var column = new TableColumn(heading, kind, rows.stream().map(text).toList());
    columns.add(roundings -> column);
    return this;
  }

  private static TableColumn rounded(
      String heading, Kind kind, List<@Nullable Amount> amounts, List<Rounding> roundings) {
    List<String> texts = new ArrayList<>();
    for (Amount amount : amounts) {
      Rounding rounding = roundings.get(texts.size());
      texts.add(kind == Kind.ERROR ? rounding.error(amount) : rounding.value(amount));
    }
    return new TableColumn(heading, kind, texts);
  }

  static @Nullable Amount amountOf(@Nullable Estimate estimate) {
    return estimate == null ? null : Amount.of(estimate);
  }
}
