package dev.riskload.job;

import dev.riskload.input.Cells;
import dev.riskload.input.Dates;
import dev.riskload.input.InputException;
import dev.riskload.input.Meaning;
import dev.riskload.input.MonthEnds;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The dates of a table's rows: in the column that {@code date} names, or in one that is found. */
public final class RowDates {
  private static final String NONE = "none";
  private static final Pattern MONTH_IN_DIGITS = Pattern.compile("(19|20)\\d\\d(0[1-9]|1[0-2])");
  private static final Pattern DAY_IN_DIGITS =
      Pattern.compile(MONTH_IN_DIGITS.pattern() + "(0[1-9]|[12]\\d|3[01])");

  private final Ledger ledger;
  private final Table table;
  private final Setting section;
  private final Dates.Style style;

  RowDates(Ledger ledger, Dates.Style style) {
    this.ledger = ledger;
    this.style = style;
    table = ledger.table();
    section = ledger.section();
  }

  /** Whether the job says that its rows have no dates. */
  public static boolean areDenied(Setting section) {
    return section.find(Tables.DATE).equals(Optional.of(NONE));
  }

  /** The columns that hold dates, and with {@code years} those that hold calendar years. */
  public static int[] candidates(Table table, boolean years) {
    return table
        .columns()
        .filter(
            column -> {
              String heading = table.heading(column);
              return table.mostly(
                      column, Meaning.DATE.isIn(heading) ? Dates::mayBeDate : Dates::isDate)
                  || (!Meaning.IDENTIFIER.isIn(heading)
                      && table.mostly(column, text -> isCalendarLabel(text, heading)))
                  || (years
                      && Meaning.YEARS.isIn(heading)
                      && table.rows().stream().allMatch(row -> isYearOrWord(row.text(column)))
                      && table.mostly(column, Cells::hasDigit));
            })
        .toArray();
  }

  /** Empty if there is none, or the job denies it. Of several, the job must name one. */
  public OptionalInt column() {
    if (section.has(Tables.DATE)) {
      return areDenied(section)
          ? OptionalInt.empty()
          : OptionalInt.of(table.column(section.get(Tables.DATE)));
    }
    return table.find("Date").isPresent()
        ? table.find("Date")
        : only(found(part("month").isPresent()));
  }

  /** Reads each row's date. A year, a quarter or a month stands for its first day. */
  public Function<Table.Row, LocalDate> reader(int column) {
    Dates dates = dates(column, style);
    Function<Table.Row, String> text = text(column);
    return row -> dates.firstDay(text.apply(row), row.place());
  }

  /** Reads the date of a row that is not used, and so need not have one. */
  public Function<Table.Row, Optional<LocalDate>> lenientReader(int column) {
    return lenient(column, style);
  }

  /** The rows in use up to the valuation date, in order. No date may repeat. */
  public NavigableMap<LocalDate, Table.Row> series(int column) {
    Dates dates = dates(column, style);
    Function<Table.Row, String> text = text(column);
    // A month's price is that of its end, which is reached on its last business day.
    LocalDate today = style.valuationDate();
    LocalDate monthEnd = MonthEnds.isOne(today) ? YearMonth.from(today).atEndOfMonth() : today;
    Function<Table.Row, LocalDate> date =
        row -> {
          LocalDate last = dates.lastDay(text.apply(row), row.place());
          return last.equals(monthEnd) && !last.equals(dates.firstDay(text.apply(row), row.place()))
              ? today
              : last;
        };
    NavigableMap<LocalDate, Table.Row> ordered = new TreeMap<>();
    for (Table.Row row : ledger.rows()) {
      Table.Row earlier = ordered.put(date.apply(row), row);
      if (earlier != null) {
        throw row.error(
            "this date was already given at %s%s",
            earlier.place(),
            Sums.toChoose(table, row, earlier).orElse(". Keep one row for each date."));
      }
    }
    ordered
        .tailMap(style.valuationDate(), false)
        .values()
        .forEach(row -> ledger.leaveOut(Outcome.LATER, row));
    return new TreeMap<>(ordered.headMap(style.valuationDate(), true));
  }

  /**
   * Leaves out the rows after the valuation date. A column that the job does not name matters only
   * if it has such rows, and is then named in a warning.
   *
   * @param mayBeProjections whether a table with no earlier row is about the future, and is kept
   */
  public void leaveOutLater(boolean mayBeProjections) {
    if (section.has(Tables.DATE)) {
      column().ifPresent(this::leaveOutLater);
      return;
    }
    int[] found = found(true);
    List<Table.Row> rows = ledger.rows();
    if (IntStream.of(found).noneMatch(column -> rows.stream().anyMatch(mayBeLater(column)))) {
      return;
    }
    int column = only(found).orElseThrow();
    String name = Words.printable(table.name(column));
    if (mayBeProjections && rows.stream().allMatch(mayBeLater(column))) {
      ledger.remark(
          "Every date in %s lies ahead, so the rows are taken as projections.", Words.quote(name));
      return;
    }
    List<Table.Row> later = leaveOutLater(column);
    if (!later.isEmpty()) {
      ledger.warn(
          later.get(0).place(),
          "column %s is after the valuation date in %s from here, now left out. Add `date: %s` to confirm it, or `date: none` to keep every row.",
          Words.quote(name),
          Words.count(later.size(), "row"),
          name);
    }
  }

  private List<Table.Row> leaveOutLater(int column) {
    Function<Table.Row, LocalDate> date = reader(column);
    return ledger.leaveOut(Outcome.LATER, row -> date.apply(row).isAfter(style.valuationDate()));
  }

  /** Those that may date a row, less the others if one is plainly the date of the event. */
  private int[] found(boolean years) {
    Set<Integer> taken = IntStream.of(ledger.amountColumns()).boxed().collect(Collectors.toSet());
    section.entriesOf(Tables.WHERE).keySet().forEach(name -> taken.add(table.column(name)));
    int[] found =
        IntStream.of(candidates(table, years))
            .filter(
                column ->
                    !taken.contains(column) && !Meaning.LATER_DATE.isIn(table.heading(column)))
            .toArray();
    List<IntPredicate> preferences =
        List.of(
            column ->
                Meaning.ORIGIN.isIn(table.heading(column))
                    || Table.sameName(table.name(column), "date"),
            column -> table.mostly(column, Dates::isDate),
            column -> !Meaning.YEARS.isIn(table.heading(column)));
    return table.narrowed(found, preferences);
  }

  private OptionalInt only(int[] columns) {
    if (columns.length > 1) {
      throw table
          .header()
          .error(
              "the rows could be dated by any of: %s. Name one with `date`, or add `date: none`.",
              IntStream.of(columns).mapToObj(table::name).map(Words::quote).toList());
    }
    return IntStream.of(columns).findFirst();
  }

  /** With its day or its month first, so that the job is asked which only if it matters. */
  private Predicate<Table.Row> mayBeLater(int column) {
    Stream<Dates.Style> styles =
        style.order() != null
            ? Stream.of(style)
            : Stream.of(style, style.in(Dates.Order.DAY_FIRST), style.in(Dates.Order.MONTH_FIRST));
    var readers = styles.map(each -> lenient(column, each)).toList();
    return row ->
        readers
            .get(0)
            .apply(row)
            .map(Stream::of)
            .orElseGet(() -> readers.stream().flatMap(reader -> reader.apply(row).stream()))
            .anyMatch(style.valuationDate()::isBefore);
  }

  private Function<Table.Row, Optional<LocalDate>> lenient(int column, Dates.Style style) {
    Dates dates = dates(column, style);
    Map<String, Optional<LocalDate>> known = new HashMap<>();
    Function<Table.Row, String> label = text(column);
    return row ->
        known.computeIfAbsent(
            label.apply(row),
            text -> {
              try {
                return Optional.of(dates.firstDay(text, row.place()));
              } catch (InputException unreadable) {
                return Optional.empty();
              }
            });
  }

  private Dates dates(int column, Dates.Style style) {
    return new Dates(table.rows().stream().map(row -> row.text(column)).toList(), style);
  }

  /** A row's date as it is written; a year is joined with any columns of its month and day. */
  private Function<Table.Row, String> text(int column) {
    OptionalInt month =
        table.mostly(column, text -> text.matches("\\d{4}(\\.0)?"))
            ? part("month")
            : OptionalInt.empty();
    if (month.isEmpty()) {
      return row -> row.text(column);
    }
    int[] parts =
        IntStream.concat(IntStream.of(column, month.getAsInt()), part("day").stream()).toArray();
    boolean named = !table.mostly(month.getAsInt(), Cells::isNumber);
    return row -> {
      List<String> texts =
          IntStream.of(parts)
              .mapToObj(row::text)
              .map(Cells::canonical)
              .collect(Collectors.toCollection(ArrayList::new));
      if (named) {
        Collections.reverse(texts);
      }
      return String.join("-", texts);
    };
  }

  private OptionalInt part(String name) {
    return table
        .columns()
        .filter(
            column ->
                Table.sameName(table.header().text(column), name)
                    && table.mostly(column, text -> text.matches("\\d\\d?(\\.0)?|\\p{L}{3,9}")))
        .findFirst();
  }

  /** A month or a quarter; or digits such as 20261008, or 202610 where the heading agrees. */
  private static boolean isCalendarLabel(String text, String heading) {
    return Dates.isPeriod(text)
        || DAY_IN_DIGITS.matcher(text).matches()
        || (MONTH_IN_DIGITS.matcher(text).matches()
            && heading.matches("(?i).*(month|mth|period|ym|yymm).*"));
  }

  /** Simulated years are numbered from 1, or run on for centuries. */
  private static boolean isYearOrWord(String text) {
    return !Cells.isNumber(text) || text.matches("(1[89]|20)\\d\\d(\\.0)?");
  }
}
