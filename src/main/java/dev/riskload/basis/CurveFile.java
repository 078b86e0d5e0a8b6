package dev.riskload.basis;

import dev.riskload.input.Cells;
import dev.riskload.input.Meaning;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Ledger;
import dev.riskload.job.Outcome;
import dev.riskload.job.RowDates;
import dev.riskload.job.Setting;
import dev.riskload.job.Sums;
import dev.riskload.job.Tables;
import dev.riskload.pricing.DiscountCurve;
import dev.riskload.pricing.TermCurve;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a discount curve from a table: spot rates by term, or par yields by date. */
final class CurveFile {
  static final String UNIT = "discount curve";
  static final Key<Boolean> CONTINUOUS = Key.either("compounding", "continuous", "annual");

  private static final Key<String> TERM = Key.text("term");
  private static final Key<Terms.Unit> TERM_UNIT = Key.choice("term_unit", Terms.Unit.class);

  static final Keys OF_SPOT =
      Keys.of(
          Tables.COLUMN, TERM, TERM_UNIT, CONTINUOUS, Rates.DECIMAL, Tables.SELECTION, Tables.DATE);
  static final Keys OF_PAR = Keys.of(Tables.DATE, Rates.DECIMAL, Tables.SELECTION);

  private static final int STALEST_DAYS = 7;

  /** The rows that EIOPA puts between a curve's name and its rates. */
  private static final Pattern PARAMETER =
      Pattern.compile("(?i)|coupon_freq|llp|convergence|ufr|alpha|cra|va");

  private final Setting section;
  private final String name;
  private final Tables tables;
  private final LocalDate date;

  CurveFile(Setting section, String name, Tables tables) {
    this.name = name;
    this.section = section;
    this.tables = tables;
    date = tables.job().valuationDate();
  }

  DiscountCurve spot() {
    Table table = tables.read(section, List.of(section.get(Tables.COLUMN))).requireRows();
    int column = table.column(section.get(Tables.COLUMN));
    int termColumn = termColumn(table, column);
    Ledger ledger = tables.ledger(name, section, table, column).sifted();
    leaveOutParameters(ledger, termColumn);
    keepLatest(ledger);
    List<Table.Row> rows = ledger.someRows();
    Terms.Unit unit = termUnit(table, rows, termColumn);
    String words = Meaning.words(table.heading(column));
    boolean annual =
        !section.get(CONTINUOUS.orElse(words.contains("continuous") ? "continuous" : "annual"));
    if (words.matches(".*\\b(forward|fwd|par|factors?|df)\\b.*")) {
      ledger.warn(
          table.header().place(),
          "column %s is read as spot rates, which its heading denies. Name a column of those.",
          Words.quote(table.name(column)));
    }
    var rates = new Rates(section, table, rows, new int[] {column}, false);
    SortedMap<Double, Double> byTerm = new TreeMap<>();
    for (Table.Row row : rows) {
      OptionalDouble term = Terms.years(row.text(termColumn), unit);
      if (term.isEmpty()) {
        throw row.error(
            "%s is not a term in %s. Correct it, name the column with `term`, or pick the rows with `range`.",
            Words.quote(row.text(termColumn)), Words.key(unit));
      }
      double rate = rates.read(row, column);
      if (rate > Rates.DECIMAL_OR_PERCENT
          && rates.areAssumed()
          && byTerm.values().stream()
              .allMatch(other -> other < StrictMath.log1p(Rates.DECIMAL_OR_PERCENT))) {
        ledger.warn(
            row.place(),
            "the rate %s is read as %s%%. Add `units: percent` if the file is in percent, or `units: decimal` to confirm it.",
            Words.quote(row.text(column)),
            100 * rate);
      }
      if (byTerm.put(term.getAsDouble(), annual ? StrictMath.log1p(rate) : rate) != null) {
        throw row.error(
            "this term has an earlier row too%s",
            rows.stream()
                .filter(other -> other.text(termColumn).equals(row.text(termColumn)))
                .findFirst()
                .flatMap(earlier -> Sums.toChoose(table, row, earlier))
                .orElse(". Keep to one curve, with `where` if the file has several."));
      }
    }
    ledger.remark(
        "Spot rates for %s to %s years, %s, compounded %s.",
        byTerm.firstKey(), byTerm.lastKey(), rates, annual ? "annually" : "continuously");
    return TermCurve.ofSpotRates(byTerm);
  }

  DiscountCurve par() {
    Table table =
        tables.read(section, List.of(section.find(Tables.DATE).orElse("Date"))).requireRows();
    SortedMap<Double, Integer> byTerm = parColumns(table);
    int[] columns = byTerm.values().stream().mapToInt(column -> column).toArray();
    Ledger ledger = tables.ledger(name, section, table, columns).sifted();
    RowDates dates = tables.dates(ledger);
    int dateColumn =
        dates
            .column()
            .orElseThrow(
                () ->
                    table
                        .header()
                        .error("no column holds the dates of the yields. Name one with `date`."));
    table
        .columns()
        .filter(
            column ->
                column != dateColumn
                    && !byTerm.containsValue(column)
                    && Cells.hasDigit(table.header().text(column))
                    && table.mostly(column, Cells::isNumber))
        .findFirst()
        .ifPresent(
            column ->
                ledger.warn(
                    table.header().place(),
                    "column %s is not headed by a term such as `10 Yr`, and is left out.",
                    Words.quote(table.name(column))));
    // A holiday may have its row all the same.
    ledger.leaveOut(
        Outcome.BLANK, row -> IntStream.of(columns).mapToObj(row::text).allMatch(Cells::isMissing));
    var rates = new Rates(section, table, ledger.someRows(), columns, true);
    List<LocalDate> all = ledger.rows().stream().map(dates.reader(dateColumn)).sorted().toList();
    Map.Entry<LocalDate, Table.Row> latest = dates.series(dateColumn).lastEntry();
    if (latest != null) {
      ledger.runsTo(latest.getKey());
    }
    if (latest == null || latest.getKey().isBefore(date.minusDays(STALEST_DAYS))) {
      throw section.error(
          Tables.FILE,
          "has no row for %s or the week before; it runs from %s to %s. Add that day's yields.",
          date,
          all.get(0),
          all.get(all.size() - 1));
    }
    Table.Row row = latest.getValue();
    ledger.leaveOut(Outcome.EARLIER, other -> !other.equals(row));
    if (latest.getKey().isBefore(date)) {
      ledger.warn(
          row.place(),
          "there are no yields for %s, so those of %s are used.",
          date,
          latest.getKey());
    }
    SortedMap<Double, Double> yields = new TreeMap<>();
    byTerm.forEach(
        (term, column) -> {
          if (Cells.isMissing(row.text(column))) {
            ledger.leaveOut(Outcome.BLANK, row, column);
          } else {
            yields.put(term, rates.read(row, column));
          }
        });
    ledger.remark(
        "Par yields of %s for %s to %s years, %s.",
        latest.getKey(), yields.firstKey(), yields.lastKey(), rates);
    String fault =
        "no discount factors price all these bonds at par. Check the yields, and whether they are in percent.";
    return TermCurve.ofParYields(yields).orElseThrow(() -> row.error(fault));
  }

  private static SortedMap<Double, Integer> parColumns(Table table) {
    Table.Row header = table.header();
    List<String> headings = header.cells();
    Terms.Unit unit = Terms.lookLikeMonths(headings) ? Terms.Unit.MONTHS : Terms.Unit.YEARS;
    if (unit == Terms.Unit.MONTHS && !Meaning.MONTHS.isIn(table.title())) {
      throw header.error("these terms look like months. Head the columns as `6 Mo` or `10 Yr`.");
    }
    SortedMap<Double, Integer> byTerm = new TreeMap<>();
    for (int column = 0; column < headings.size(); column++) {
      OptionalDouble term = Terms.years(headings.get(column), unit);
      if (term.isPresent() && byTerm.put(term.getAsDouble(), column) != null) {
        throw header.error(
            "the term %s is given twice, so the file holds more than one curve. Choose one with `range`.",
            Words.quote(headings.get(column)));
      }
    }
    if (byTerm.isEmpty()) {
      throw header.error(
          "no column is headed by a term such as `6 Mo` or `10 Yr`. Head the columns so.");
    }
    return byTerm;
  }

  private static void leaveOutParameters(Ledger ledger, int termColumn) {
    ledger.rows().stream()
        .takeWhile(row -> PARAMETER.matcher(row.text(termColumn)).matches())
        .filter(
            row ->
                !row.text(termColumn).isEmpty() || row.cells().stream().noneMatch(Cells::isNumber))
        .forEach(row -> ledger.leaveOut(Outcome.HEADING, row));
  }

  /** Of curves for several dates, the latest up to the valuation date. */
  private void keepLatest(Ledger ledger) {
    RowDates dates = tables.dates(ledger);
    List<Table.Row> rows = ledger.someRows();
    int[] repeating =
        IntStream.of(RowDates.candidates(ledger.table(), false))
            .filter(
                column ->
                    rows.stream().map(row -> row.text(column)).distinct().count() < rows.size())
            .toArray();
    OptionalInt column =
        section.has(Tables.DATE) || repeating.length > 0 ? dates.column() : OptionalInt.empty();
    if (column.isEmpty()) {
      return;
    }
    Function<Table.Row, LocalDate> dateOf = dates.reader(column.getAsInt());
    LocalDate latest =
        rows.stream()
            .map(dateOf)
            .filter(day -> !day.isAfter(date))
            .max(Comparator.naturalOrder())
            .orElseThrow(
                () ->
                    rows.get(0)
                        .error(
                            "the curve is dated after the valuation date, %s. Give one for that day, or add `date: none` to use it all the same.",
                            date));
    ledger.leaveOut(Outcome.LATER, row -> dateOf.apply(row).isAfter(date));
    ledger.leaveOut(Outcome.EARLIER, row -> dateOf.apply(row).isBefore(latest));
    ledger.runsTo(latest);
    if (latest.isBefore(date.minusDays(STALEST_DAYS))) {
      ledger.warn(
          ledger.rows().get(0).place(),
          "there is no curve for %s, so that of %s is used.",
          date,
          latest);
    }
  }

  /** Unless named, the one other column of terms that reach a year, as no decimal rate does. */
  private int termColumn(Table table, int rateColumn) {
    if (section.has(TERM)) {
      return table.column(section.get(TERM));
    }
    Predicate<String> isLong =
        label -> Terms.years(label, Terms.Unit.YEARS).orElse(0) >= 1 || label.matches("\\d{4,5}");
    int[] found =
        table
            .columns()
            .filter(
                c ->
                    c != rateColumn
                        && table.rows().stream().anyMatch(row -> isLong.test(row.text(c))))
            .toArray();
    List<IntPredicate> preferences =
        List.of(
            c ->
                Meaning.words(table.heading(c))
                    .matches(
                        ".*\\b(term|tenor|maturity|duration|main menu|years?|months?|days)\\b.*"),
            c ->
                2 * table.rows().stream().filter(row -> isLong.test(row.text(c))).count()
                    > table.rows().size());
    found = table.narrowed(found, preferences);
    if (found.length != 1) {
      throw section.error("does not show which column holds the terms. Name it with `term`.");
    }
    return found[0];
  }

  private Terms.Unit termUnit(Table table, List<Table.Row> rows, int column) {
    Optional<Terms.Unit> unit =
        section.find(TERM_UNIT).or(() -> Terms.Unit.in(table.heading(column)));
    List<String> labels = rows.stream().map(row -> row.text(column)).toList();
    if (unit.isEmpty()
        && (Terms.lookLikeMonths(labels)
            || labels.stream().anyMatch(label -> label.matches("\\d{4,5}")))) {
      throw table
          .header()
          .error(
              "the terms in column %s do not look like years. Add `term_unit: months`, `days` or `years`.",
              Words.quote(table.name(column)));
    }
    return unit.orElse(Terms.Unit.YEARS);
  }
}
