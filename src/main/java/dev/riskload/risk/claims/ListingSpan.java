package dev.riskload.risk.claims;

import dev.riskload.input.MonthEnds;
import dev.riskload.input.Table;
import dev.riskload.job.Ledger;
import dev.riskload.job.Outcome;
import dev.riskload.job.RowDates;
import dev.riskload.model.Fitting;
import dev.riskload.model.Indexed;
import dev.riskload.risk.sample.SampleColumn;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The years that a dated listing covers. That is a fact of the whole file, and not of the rows that
 * {@code where} selects: a line with two claims in ten years has ten years.
 */
final class ListingSpan {
  /** A gap in which so many claims were due comes by chance once in a thousand. */
  private static final double IMPLAUSIBLE_GAP = 7;

  private final int firstYear;
  private final double years;
  private final Map<Integer, Double> counts = new HashMap<>();

  ListingSpan(SampleColumn claims, Fitting fitting) {
    Ledger ledger = claims.ledger();
    RowDates dates = fitting.tables().dates(ledger);
    int column = dates.column().orElseThrow();
    List<LocalDate> all =
        new ArrayList<>(claims.rows().stream().map(dates.reader(column)).toList());
    double[] weights = claims.counts();
    IntStream.range(0, weights.length)
        .forEach(row -> counts.merge(all.get(row).getYear(), weights[row], Double::sum));
    Stream<Table.Row> others =
        Stream.of(Outcome.NOT_SELECTED, Outcome.LATER)
            .flatMap(outcome -> ledger.rows(outcome).stream());
    others.map(dates.lenientReader(column)).forEach(date -> date.ifPresent(all::add));
    LocalDate valuation = fitting.valuationDate();
    boolean runsOn = all.removeIf(valuation::isBefore);
    if (all.isEmpty()) {
      firstYear = valuation.getYear();
      years = 0;
      return;
    }
    LocalDate first = Collections.min(all);
    LocalDate last = Collections.max(all);
    firstYear = first.getYear();
    LocalDate yearEnd = LocalDate.of(runsOn ? valuation.getYear() : last.getYear(), 12, 31);
    // A listing by year has no days, but its latest year cannot be over before its time either.
    LocalDate end = yearEnd.isAfter(valuation) ? valuation : yearEnd;
    years = end.getYear() - firstYear + share(end);

    ledger.remark(
        "The listing is taken to run from %s to %s, which is %s years.",
        first.withDayOfYear(1), end, years);
    double daily = all.size() / (365.25 * years);
    long before = first.getDayOfYear() - 1L;
    long after = runsOn ? 0 : ChronoUnit.DAYS.between(last, end);
    ledger.runsTo(YearMonth.from(last).atEndOfMonth());
    if (daily * after <= IMPLAUSIBLE_GAP || last.getDayOfYear() == 1) {
      ledger.runsTo(end);
    }
    boolean byDay =
        all.stream().anyMatch(date -> date.getDayOfMonth() > 1 && date.getDayOfMonth() < 28);
    if (byDay
        && Math.max(before, after) > 31
        && daily * Math.max(before, after) > IMPLAUSIBLE_GAP) {
      ledger.warn(
          ledger.table().header().place(),
          "the claims run only from %s to %s, but are counted over %s years from %s. If the listing is shorter, give its `years`.",
          first,
          last,
          years,
          first.withDayOfYear(1));
    }
  }

  double years() {
    return years;
  }

  double[] wholeYearCounts() {
    return Indexed.array((int) years, year -> counts.getOrDefault(firstYear + year, 0.0));
  }

  /** Of its year, up to a day: by whole months at a month's end. */
  private static double share(LocalDate end) {
    return MonthEnds.isOne(end)
        ? end.getMonthValue() / 12.0
        : (double) end.getDayOfYear() / end.lengthOfYear();
  }
}
