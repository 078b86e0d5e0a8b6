package dev.riskload.basis;

import dev.riskload.input.Numbers;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Notes;
import dev.riskload.job.RowFilter;
import dev.riskload.job.Setting;
import dev.riskload.job.Tables;
import dev.riskload.pricing.DiscountCurve;
import dev.riskload.pricing.FlatCurve;
import dev.riskload.pricing.TermCurve;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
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
  private static final Keys OF_SPOT =
      Keys.of(Tables.COLUMN, TERM_COLUMN, CONTINUOUS, DECIMAL, Tables.WHERE);
  private static final Keys OF_PAR = Keys.of(Tables.DATE, DECIMAL);
  private static final Keys OF_FILE =
      Keys.of(Tables.KEYS, SPOT, Keys.chosenBy(SPOT, spot -> spot ? OF_SPOT : OF_PAR));

  static final Key<Setting> KEY =
      Key.section(
          "discount", Keys.either(given -> isFile(given) ? OF_FILE : OF_RATE, OF_RATE, OF_FILE));

  private DiscountReader() {}

  static DiscountCurve read(Setting section, Tables tables) {
    if (!isFile(section)) {
      Setting given = section.get(RATE);
      double rate = given.fraction(0.5);
      given.number(value -> value > -0.5 && value <= 2, "above -50% and at most 200%");
      boolean continuous = section.get(CONTINUOUS.orElse("continuous"));
      return continuous ? new FlatCurve(rate) : FlatCurve.ofAnnual(rate);
    }
    DiscountCurve curve = section.get(SPOT) ? spot(section, tables) : par(section, tables);
    for (int years : List.of(1, 2, 5, 10, 20, 30)) {
      double annual = StrictMath.expm1(curve.rate(years));
      tables.notes().record("discount curve", "annual_spot_rate_" + years, annual);
    }
    return curve;
  }

  /** Whether the rates of a job that has been loaded are quoted with annual compounding. */
  public static boolean isAnnual(Assumptions assumptions) {
    return !assumptions.terms().open(new Notes()).get(KEY).find(CONTINUOUS).orElse(false);
  }

  private static boolean isFile(Setting section) {
    return section.whichOf(RATE, Tables.FILE).isPresent() && section.has(Tables.FILE);
  }

  private static DiscountCurve spot(Setting section, Tables tables) {
    Table table = tables.read(section, List.of(section.get(Tables.COLUMN)));
    int column = table.column(section.get(Tables.COLUMN));
    int termColumn = termColumn(section, table, column);
    Numbers numbers = table.numbers(column);
    boolean annual = !section.get(CONTINUOUS.orElse("annual"));
    SortedMap<Double, Double> rates = new TreeMap<>();
    for (Table.Row row : RowFilter.apply(section, table)) {
      OptionalDouble term = term(row.text(termColumn));
      if (term.isEmpty()) {
        throw row.error(
            "%s is not a term in years. Correct it, name the column with `term`, or pick the rows with `range`.",
            Words.quote(row.text(termColumn)));
      }
      double rate = rate(section, numbers, row, column, "decimal");
      if (rates.put(term.getAsDouble(), annual ? StrictMath.log1p(rate) : rate) != null) {
        throw row.error(
            "this term has an earlier row too. Keep to one curve, with `where` if the file has several.");
      }
    }
    return TermCurve.ofSpotRates(rates);
  }

  private static DiscountCurve par(Setting section, Tables tables) {
    Notes notes = tables.notes();
    LocalDate date = tables.job().valuationDate();
    String dateName = section.get(Tables.DATE.orElse("Date"));
    Table table = tables.read(section, List.of(dateName));
    var byDate = Tables.byDate(section, table.rows(), table.column(dateName));
    Map.Entry<LocalDate, Table.Row> latest = byDate.floorEntry(date);
    if (latest == null || latest.getKey().isBefore(date.minusDays(STALEST_DAYS))) {
      Setting file = section.at(Tables.FILE);
      throw file.error(
          "has no row for %s or the week before; it runs from %s to %s. Add that day's yields.",
          date, byDate.firstKey(), byDate.lastKey());
    }
    Table.Row row = latest.getValue();
    if (latest.getKey().isBefore(date)) {
      notes.warn(
          "%s: there are no yields for %s, so those of %s are used.",
          row.place(), date, latest.getKey());
    }
    int[] columns =
        IntStream.range(0, table.header().cells().size())
            .filter(column -> term(table.header().text(column)).isPresent())
            .filter(column -> !row.text(column).matches("(?i)(N/?A)?"))
            .toArray();
    Numbers numbers = table.numbers(columns);
    SortedMap<Double, Double> yields = new TreeMap<>();
    for (int column : columns) {
      double term = term(table.header().text(column)).orElseThrow();
      yields.put(term, rate(section, numbers, row, column, "percent"));
    }
    if (yields.isEmpty()) {
      throw row.error(
          "this row has no yield under a term such as `6 Mo` or `10 Yr`. Head the columns so.");
    }
    String fault =
        "no discount factors price all these bonds at par. Check the yields and their `units`.";
    return TermCurve.ofParYields(yields).orElseThrow(() -> row.error(fault));
  }

  private static double rate(
      Setting section, Numbers numbers, Table.Row row, int column, String usualUnits) {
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

  /** Unless named, the one other column with a term of a year or more, as no decimal rate has. */
  private static int termColumn(Setting section, Table table, int rateColumn) {
    if (section.has(TERM_COLUMN)) {
      return table.column(section.get(TERM_COLUMN));
    }
    int[] candidates =
        IntStream.range(0, table.header().cells().size())
            .filter(c -> c != rateColumn)
            .filter(c -> table.rows().stream().anyMatch(row -> term(row.text(c)).orElse(0) >= 1))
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
    boolean months = term.group(2) != null && term.group(2).matches("[mM].*");
    return OptionalDouble.of(Double.parseDouble(term.group(1)) / (months ? 12 : 1));
  }
}
