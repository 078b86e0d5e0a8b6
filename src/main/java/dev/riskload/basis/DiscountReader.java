package dev.riskload.basis;

import dev.riskload.input.Numbers;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.RowFilter;
import dev.riskload.job.Setting;
import dev.riskload.job.Tables;
import dev.riskload.pricing.DiscountCurve;
import dev.riskload.pricing.FlatCurve;
import dev.riskload.pricing.TermCurve;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the {@code discount} section: one rate, spot rates by term, or par yields by date. */
public final class DiscountReader {
  private static final int STALEST_DAYS = 7;
  private static final Pattern TERM =
      Pattern.compile("(?i)(\\d{1,3}(?:\\.\\d+)?)\\h*(m(?:o|os|onths?)?|y(?:r|rs|ears?)?)?");

  private static final Key<Setting> RATE = Key.any("rate").orElse(0);
  private static final Key<Boolean> CONTINUOUS = Key.either("compounding", "continuous", "annual");
  private static final Key<Boolean> SPOT = Key.either("kind", "spot", "par");
  private static final Key<String> TERM_COLUMN = Key.text("term");
  private static final Key<Boolean> DECIMAL = Key.either("units", "decimal", "percent");
  private static final Keys OF_RATE = Keys.of(RATE, CONTINUOUS, Tables.FILE);
  private static final Keys OF_FILE =
      Keys.of(
          Tables.KEYS,
          SPOT,
          Keys.chosenBy(
              SPOT,
              spot ->
                  spot
                      ? Keys.of(Tables.COLUMN, TERM_COLUMN, CONTINUOUS, DECIMAL, Tables.WHERE)
                      : Keys.of(Tables.DATE, DECIMAL)));
  static final Key<Setting> KEY =
      Key.section(
          "discount",
          Keys.either(section -> isFile(section) ? OF_FILE : OF_RATE, OF_RATE, OF_FILE));

  private final Setting section;
  private final Tables tables;

  private DiscountReader(Setting section, Tables tables) {
    this.section = section;
    this.tables = tables;
  }

  static DiscountCurve read(Setting section, Tables tables) {
    if (!isFile(section)) {
      Setting given = section.get(RATE);
      double rate = given.fraction(0.5);
      given.number(value -> value > -0.5 && value <= 2, "above -50% and at most 200%");
      return section.get(CONTINUOUS.orElse("continuous"))
          ? new FlatCurve(rate)
          : FlatCurve.ofAnnual(rate);
    }
    var reader = new DiscountReader(section, tables);
    DiscountCurve curve = section.get(SPOT) ? reader.spot() : reader.par();
    for (int years : List.of(1, 2, 5, 10, 20, 30)) {
      tables
          .notes()
          .record(
              "discount curve", "annual_spot_rate_" + years, StrictMath.expm1(curve.rate(years)));
    }
    return curve;
  }

  /** Whether the rates of a job that has been loaded are quoted with annual compounding. */
  public static boolean isAnnual(Assumptions assumptions) {
    return !assumptions.terms().open().get(KEY).find(CONTINUOUS).orElse(false);
  }

  private static boolean isFile(Setting section) {
    return section.whichOf(RATE, Tables.FILE).isPresent() && section.has(Tables.FILE);
  }

  private DiscountCurve spot() {

    Table table = tables.read(section, List.of(section.get(Tables.COLUMN)));
    int column = table.column(section.get(Tables.COLUMN));
    int termColumn =
        section.find(TERM_COLUMN).map(table::column).orElseGet(() -> termColumn(table, column));
    Numbers numbers = table.numbers(column);
    boolean annual = !section.get(CONTINUOUS.orElse("annual"));
    SortedMap<Double, Double> rates = new TreeMap<>();
    for (Table.Row row : RowFilter.apply(section, table)) {
      double term =
          term(row.text(termColumn))
              .orElseThrow(
                  () ->
                      row.error(
                          Words.quote(row.text(termColumn))
                              + " is not a term in years. Correct it, name the column with `term`, or pick the rows with `range`."));
      double rate = rate(numbers, row, column, "decimal");
      if (rates.put(term, annual ? StrictMath.log1p(rate) : rate) != null) {
        throw row.error(
            "this term has an earlier row too. Keep to one curve, with `where` if the file has several.");
      }
    }
    return TermCurve.ofSpotRates(rates);
  }

  private DiscountCurve par() {

    LocalDate date = tables.job().valuationDate();
    String dateName = section.get(Tables.DATE.orElse("Date"));
    Table table = tables.read(section, List.of(dateName));
    NavigableMap<LocalDate, Table.Row> byDate =
        Tables.byDate(section, table.rows(), table.column(dateName));
    Map.Entry<LocalDate, Table.Row> latest = byDate.floorEntry(date);
    if (latest == null || latest.getKey().isBefore(date.minusDays(STALEST_DAYS))) {
      throw section.error(
          Tables.FILE,
          "has no row for %s or the week before; it runs from %s to %s. Add that day's yields.",
          date,
          byDate.firstKey(),
          byDate.lastKey());
    }
    Table.Row row = latest.getValue();
    if (latest.getKey().isBefore(date)) {
      tables
          .notes()
          .warn(
              "%s: there are no yields for %s, so those of %s are used.",
              row.place(), date, latest.getKey());
    }
    int[] columns =
        IntStream.range(0, table.header().cells().size())
            .filter(
                column ->
                    term(table.header().text(column)).isPresent()
                        && !row.text(column).matches("(?i)(N/?A)?"))
            .toArray();
    Numbers numbers = table.numbers(columns);
    SortedMap<Double, Double> yields = new TreeMap<>();
    Arrays.stream(columns)
        .forEach(
            column ->
                yields.put(
                    term(table.header().text(column)).orElseThrow(),
                    rate(numbers, row, column, "percent")));
    if (yields.isEmpty()) {
      throw row.error(
          "this row has no yield under a term such as `6 Mo` or `10 Yr`. Head the columns so.");
    }
    return TermCurve.ofParYields(yields)
        .orElseThrow(
            () ->
                row.error(
                    "no discount factors price all these bonds at par. Check the yields and their `units`."));
  }

  private double rate(Numbers numbers, Table.Row row, int column, String usualUnits) {
    boolean percent = !section.get(DECIMAL.orElse(usualUnits));
    boolean signed = row.text(column).endsWith("%");
    double rate = numbers.read(row, column) / (percent && !signed ? 100 : 1);
    if (rate <= -0.5 || rate > (percent || signed ? 2 : 0.5)) {
      throw row.error(
          "the rate %s would be %s%%. If the file is in percent, add `units: percent` beside `file` in the job.",
          Words.quote(row.text(column)), 100 * rate);
    }
    return rate;
  }

  /** The one other column that has a term of a year or more, as no rate in decimals does. */
  private int termColumn(Table table, int rateColumn) {
    int[] candidates =
        IntStream.range(0, table.header().cells().size())
            .filter(
                column ->
                    column != rateColumn
                        && table.rows().stream()
                            .anyMatch(row -> term(row.text(column)).orElse(0) >= 1))
            .toArray();
    if (candidates.length != 1) {
      throw section.error("does not show which column holds the terms. Name it with `term`.");
    }
    return candidates[0];
  }

  /** In years: 10, 10 Yr or 6 Mo. */
  private static OptionalDouble term(String label) {
    Matcher term = TERM.matcher(label.replace(',', '.'));
    if (!term.matches() || Double.parseDouble(term.group(1)) < 1e-3) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        Double.parseDouble(term.group(1))
            / (term.group(2) != null && term.group(2).toLowerCase(Locale.ROOT).startsWith("m")
                ? 12
                : 1));
  }
}
