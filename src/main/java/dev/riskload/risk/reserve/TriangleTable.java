package dev.riskload.risk.reserve;

import dev.riskload.input.Cells;
import dev.riskload.input.Dates;
import dev.riskload.input.InputException;
import dev.riskload.input.Meaning;
import dev.riskload.input.Numbers;
import dev.riskload.input.Table;
import dev.riskload.input.Totals;
import dev.riskload.input.Words;
import dev.riskload.job.Ledger;
import dev.riskload.job.Outcome;
import dev.riskload.job.Setting;
import dev.riskload.job.Sums;
import dev.riskload.job.Tables;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cells of a table that holds a triangle: in long form, wide, or wide and transposed. */
final class TriangleTable {
  private final Setting section;
  private final Dates.Style style;
  private final Table table;
  private final @Nullable WideColumns wide;

  /** That of the origins; or, in a transposed table, of the developments. */
  private final int labelColumn;

  /** -1 in a wide table. */
  private final int developmentColumn;

  private final int[] amountColumns;
  private final Ledger ledger;
  private final PriorOrigins priors;
  private final Numbers numbers;
  private final LineFaults faults;
  private final List<Cell> cells = new ArrayList<>();
  private final List<Table.Row> rows;
  private boolean transposed;
  private final boolean firstIncludesPrior;

  TriangleTable(String unit, Setting section, Tables tables) {
    this.section = section;
    style = tables.dateStyle(section);
    List<String> names =
        Stream.of(TriangleKeys.ORIGIN, TriangleKeys.DEVELOPMENT, TriangleKeys.VALUE)
            .flatMap(key -> section.find(key).stream())
            .toList();
    Table read = tables.read(section, names).requireRows();
    boolean named = section.has(TriangleKeys.DEVELOPMENT) || section.has(TriangleKeys.VALUE);
    var columns = new LongColumns(section, read);
    wide =
        named
            ? null
            : WideColumns.find(read, section, style)
                .filter(found -> found.labels().size() > 1 || !columns.hasDevelopment())
                .orElse(null);
    table = wide == null ? read : wide.table();
    if (wide != null) {
      labelColumn = wide.settle(section);
      developmentColumn = -1;
      amountColumns =
          Stream.concat(wide.labels().keySet().stream(), wide.priors().stream())
              .mapToInt(column -> column)
              .toArray();
    } else if (named || columns.hasDevelopment()) {
      section.refuse(
          "applies only to a wide table. Remove it.",
          TriangleKeys.BLOCK,
          TriangleKeys.COLUMNS,
          TriangleKeys.TRANSPOSED);
      labelColumn = columns.origin();
      developmentColumn = columns.development();
      amountColumns = new int[] {columns.value(labelColumn, developmentColumn)};
    } else {
      section.find(TriangleKeys.ORIGIN).ifPresent(read::column);
      throw read.header()
          .error(
              "no column is headed by a development, such as 1, 12 or 2026. For a table in long form, name its `development` and `value` columns.");
    }
    ledger = tables.ledger(unit, section, table, amountColumns);
    numbers = table.numbers(amountColumns);
    if (wide != null) {
      new StackedTriangles(ledger, labelColumn, amountColumns).keepOne(section);
    }
    priors = new PriorOrigins(ledger.sifted());
    priors.leaveOutRows(labelColumn);
    ledger.leaveOut(
        Outcome.TOTAL,
        row ->
            Totals.mayBeTotal(row.text(labelColumn))
                || (wide == null && Totals.mayBeTotal(row.text(developmentColumn))));
    faults = new LineFaults(unit, section, ledger);
    rows = ledger.someRows();
    if (wide != null) {
      readWide(wide);
    } else {
      readLong();
    }
    TwoDigitYears.complete(cells, originWords(), section, ledger, style);
    if (Meaning.words(originWords()).matches(".*\\b(fiscal|financial|fy)\\b.*")
        && !cells.isEmpty()
        && cells.stream().allMatch(cell -> cell.development().isLastDay())) {
      // The days of the valuations then show when the years end.
      cells.replaceAll(
          cell ->
              cell.origin().kind() == Label.Kind.YEAR
                  ? cell.withOrigin(Label.year(Label.Kind.FISCAL_YEAR, cell.origin().number()))
                  : cell);
    }
    firstIncludesPrior =
        priors.settleMixed(
            cells,
            cell -> transposed ? table.header().text(cell.column()) : cell.row().text(labelColumn));
  }

  LineFaults faults() {
    return faults;
  }

  Ledger ledger() {
    return ledger;
  }

  List<Cell> cells() {
    return cells;
  }

  boolean isWide() {
    return wide != null;
  }

  /** The columns that place a row, and those of amounts that the job names. */
  IntStream knownColumns() {
    IntStream placing =
        TriangleKeys.placingColumns(
                section, List.of(TriangleKeys.ORIGIN_PART, TriangleKeys.DEVELOPMENT_PART))
            .mapToInt(table::column);
    IntStream amounts =
        TriangleKeys.otherColumns(section).map(table::find).flatMapToInt(OptionalInt::stream);
    return IntStream.concat(
        IntStream.of(labelColumn, developmentColumn), IntStream.concat(placing, amounts));
  }

  /** Whether its first origin is written as "2019 & prior", and is kept. */
  boolean firstIncludesPrior() {
    return firstIncludesPrior;
  }

  /** Whether each row belongs to one origin. */
  boolean hasRowsByOrigin() {
    return !transposed;
  }

  String originWords() {
    return transposed && wide != null
        ? wide.words()
        : table.name(labelColumn) + " " + rows.get(0).text(labelColumn);
  }

  String developmentWords() {
    if (wide == null || transposed) {
      int column = wide == null ? developmentColumn : labelColumn;
      return table.heading(column) + " " + rows.get(rows.size() - 1).text(column);
    }
    return wide.words()
        + " "
        + (table.title().matches("(?i).*\\b(dev\\w*|age|lag)\\W+(in\\W+)?(months|quarters).*")
            ? table.title()
            : "");
  }

  /** All that is said of the amounts, and of nothing else. */
  String amountWords() {
    return wide == null ? table.heading(amountColumns[0]) : wide.words();
  }

  /** The refusal of a cell that is not a number. */
  InputException notANumber(Cell cell) {
    return numbers.refusal(cell.row(), cell.column());
  }

  private void readLong() {
    Function<Table.Row, Label> origins = labels(labelColumn, true);
    Function<Table.Row, Label> developments = labels(developmentColumn, false);
    rows.forEach(
        row ->
            faults.attempt(
                row,
                () -> add(row, amountColumns[0], origins.apply(row), developments.apply(row))));
  }

  private void readWide(WideColumns wide) {
    transposed = section.find(TriangleKeys.TRANSPOSED).orElseGet(() -> isTransposed(wide));
    Function<Table.Row, Label> labels = labels(labelColumn, !transposed);
    for (Table.Row row : rows) {
      faults.attempt(
          row,
          () ->
              wide.labels()
                  .forEach(
                      (column, across) ->
                          add(
                              row,
                              column,
                              transposed ? across : labels.apply(row),
                              transposed ? labels.apply(row) : across)));
      wide.priors().forEach(column -> ledger.leaveOut(Outcome.PRIOR, row, column));
    }
    wide.priors()
        .forEach(
            column ->
                priors.warn(
                    table.header().place(), "the column " + Words.quote(table.name(column))));
    Table.Row newest =
        cells.stream()
            .max(Comparator.comparingInt(cell -> cell.origin().number()))
            .map(Cell::row)
            .orElse(rows.get(0));
    IntStream selected = section.entriesOf(Tables.WHERE).keySet().stream().mapToInt(table::column);
    Set<Integer> known =
        IntStream.concat(knownColumns(), selected).boxed().collect(Collectors.toSet());
    known.addAll(Sums.summedOver(section, table));
    wide.requireNoneIgnored(ledger, known, newest);
    if (transposed) {
      ledger.remark("The origins run across, and the developments down.");
    }
  }

  /** Origins are across if the headings are calendar periods and the rows are not; or by shape. */
  private boolean isTransposed(WideColumns wide) {
    // Only developments are named in words.
    if (LabelReader.isOwnPeriod(rows.get(0).text(labelColumn))
        && rows.stream().noneMatch(row -> row.text(labelColumn).matches("\\p{L}\\h?-\\h?\\d+"))) {
      return true;
    }
    Function<Table.Row, Label> labels = labels(labelColumn, true);
    List<Label> down = new ArrayList<>();
    rows.forEach(row -> faults.attempt(row, () -> down.add(labels.apply(row))));
    List<Table.Row> labelled = rows.stream().filter(faults::isSound).toList();
    if (labelled.isEmpty()) {
      return false;
    }

    Collection<Label> across = wide.labels().values();
    boolean countsDown = down.stream().allMatch(label -> label.kind() == Label.Kind.COUNT);
    boolean countsAcross = across.stream().allMatch(label -> label.kind() == Label.Kind.COUNT);
    String corner = table.name(labelColumn);
    if (countsDown && countsAcross) {
      boolean monthsDown =
          down.size() > 1 && down.stream().allMatch(label -> label.number() % 3 == 0);
      return monthsDown || (Meaning.DEVELOPMENT.isIn(corner) && !Meaning.ORIGIN.isIn(corner));
    }
    if (countsDown || countsAcross) {
      boolean twoDigitYears =
          countsDown
              && down.stream().allMatch(label -> label.number() > 12 && label.months() == 0)
              && Period.spacing(down.stream().map(Label::number).toList()) == 1;
      return countsDown && !twoDigitYears;
    }
    // The oldest origin has every valuation, and the oldest valuation only one origin.
    Table.Row oldest =
        Collections.min(labelled, Comparator.comparingInt(row -> labels.apply(row).number()));
    int firstAcross =
        Collections.min(
                wide.labels().entrySet(),
                Map.Entry.comparingByValue(Comparator.comparingInt(Label::number)))
            .getKey();
    long inRow =
        wide.labels().keySet().stream()
            .filter(column -> Math.abs(numbers.parse(oldest.text(column))) > 0)
            .count();
    return inRow <= 1
        && labelled.stream()
                .filter(row -> Math.abs(numbers.parse(row.text(firstAcross))) > 0)
                .map(labels)
                .distinct()
                .count()
            > 1;
  }

  private void add(Table.Row row, int column, Label origin, Label development) {
    double amount = numbers.parse(row.text(column));
    if (Double.isNaN(amount) && Cells.isNumber(row.text(column))) {
      throw numbers.refusal(row, column);
    }
    if (Math.abs(amount) > 1e30 || (amount != 0 && Math.abs(amount) < 1e-30)) {
      throw row.error(
          "the amount %s is too large or too small. Correct it.", Words.quote(row.text(column)));
    }
    cells.add(new Cell(row, column, origin, development, amount));
  }

  private Function<Table.Row, Label> labels(int column, boolean isOrigin) {
    Stream<String> others =
        wide != null
            ? table.header().cells().stream()
            : rows.stream().map(row -> row.text(labelColumn + developmentColumn - column));
    return new LabelColumn(
            table, rows, column, isOrigin, others.distinct().toList(), section, style)
        ::read;
  }
}
