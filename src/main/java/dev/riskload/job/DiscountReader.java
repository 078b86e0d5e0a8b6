package dev.riskload.job;

import dev.riskload.input.Numbers;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.pricing.DiscountCurve;
import dev.riskload.pricing.FlatCurve;
import dev.riskload.pricing.TermCurve;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the {@code discount} section: one rate, spot rates by term, or par yields by date. */
final class DiscountReader {
  private static final int STALEST_DAYS = 7;
  private static final Pattern TERM =
      Pattern.compile("(?i)(\\d{1,3}(?:\\.\\d+)?)\\h*(m(?:o|os|onths?)?|y(?:r|rs|ears?)?)?");

  private final Setting section;
  private final Reading reading;

  private DiscountReader(Setting section, Reading reading) {
    this.section = section;
    this.reading = reading;
  }

  static DiscountCurve read(Setting section, Reading reading) {
    var reader = new DiscountReader(section, reading);
    if (section.whichOf("rate", "file").equals(Optional.of("file"))) {
      DiscountCurve curve =
          section.get("kind").choice(List.of("spot", "par")).equals("spot")
              ? reader.spot()
              : reader.par();
      String unit = reading.freeName("discount curve");
      IntStream.of(1, 2, 5, 10, 20, 30)
          .forEach(
              years ->
                  reading.record(
                      unit, "annual_spot_rate_" + years, StrictMath.expm1(curve.rate(years))));
      return curve;
    }
    section.allow("rate", "compounding", "file");
    Setting given = section.getOrDefault("rate", "0");
    double rate = given.fraction(0.5);
    given.number(value -> value > -0.5 && value <= 2, "above -50% and at most 200%");
    return reader.isAnnual("continuous") ? FlatCurve.ofAnnual(rate) : new FlatCurve(rate);
  }

  private DiscountCurve spot() {
    section.allow(Reading.tableKeysAnd("kind", "column", "term", "compounding", "units", "where"));
    Table table = reading.table(section, List.of(section.get("column").text()));
    int column = table.column(section.get("column").text());
    int termColumn =
        section
            .find("term")
            .map(name -> table.column(name.text()))
            .orElseGet(() -> termColumn(table, column));
    Numbers numbers = table.numbers(column);
    boolean annual = isAnnual("annual");
    SortedMap<Double, Double> rates = new TreeMap<>();
    for (Table.Row row : RowFilter.apply(section, table)) {
      double term =
          term(row.text(termColumn))
              .orElseThrow(
                  () ->
                      row.place()
                          .error(
                              Words.quote(row.text(termColumn))
                                  + " is not a term in years. Correct it, name the column with `term`, or pick the rows with `range`."));
      double rate = rate(numbers, row, column, "decimal");
      if (rates.put(term, annual ? StrictMath.log1p(rate) : rate) != null) {
        throw row.place()
            .error(
                "this term has an earlier row too. Keep to one curve, with `where` if the file has several.");
      }
    }
    return TermCurve.ofSpotRates(rates);
  }

  private DiscountCurve par() {
    section.allow(Reading.tableKeysAnd("kind", "date", "units"));
    String dateName = section.getOrDefault("date", "Date").text();
    Table table = reading.table(section, List.of(dateName));
    NavigableMap<LocalDate, Table.Row> byDate =
        Reading.byDate(section, table.rows(), table.column(dateName));
    Map.Entry<LocalDate, Table.Row> latest = byDate.floorEntry(reading.valuationDate());
    if (latest == null
        || latest.getKey().isBefore(reading.valuationDate().minusDays(STALEST_DAYS))) {
      throw section
          .get("file")
          .error(
              "has no row for %s or the week before; it runs from %s to %s. Add that day's yields."
                  .formatted(reading.valuationDate(), byDate.firstKey(), byDate.lastKey()));
    }
    Table.Row row = latest.getValue();
    if (latest.getKey().isBefore(reading.valuationDate())) {
      reading.warn(
          row.place()
              + ": there are no yields for "
              + reading.valuationDate()
              + ", so those of "
              + latest.getKey()
              + " are used.");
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
      throw row.place()
          .error(
              "this row has no yield under a term such as `6 Mo` or `10 Yr`. Head the columns so.");
    }
    return TermCurve.ofParYields(yields)
        .orElseThrow(
            () ->
                row.place()
                    .error(
                        "no discount factors price all these bonds at par. Check the yields and their `units`."));
  }

  private double rate(Numbers numbers, Table.Row row, int column, String usualUnits) {
    boolean percent =
        section
            .getOrDefault("units", usualUnits)
            .choice(List.of("decimal", "percent"))
            .equals("percent");
    boolean signed = row.text(column).endsWith("%");
    double rate = numbers.read(row, column) / (percent && !signed ? 100 : 1);
    if (rate <= -0.5 || rate > (percent || signed ? 2 : 0.5)) {
      throw row.place()
          .error(
              "the rate "
                  + Words.quote(row.text(column))
                  + " would be "
                  + Words.number(100 * rate)
                  + "%. If the file is in percent, add `units: percent` beside `file` in the job.");
    }
    return rate;
  }

  private boolean isAnnual(String usual) {
    return section
        .getOrDefault("compounding", usual)
        .choice(List.of("continuous", "annual"))
        .equals("annual");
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
