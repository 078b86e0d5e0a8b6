package dev.riskload.risk.reserve;

import dev.riskload.input.Dates;
import dev.riskload.input.MonthEnds;
import dev.riskload.input.Place;
import dev.riskload.input.Words;
import dev.riskload.job.Ledger;
import dev.riskload.job.Setting;
import dev.riskload.job.Specification;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * When each cell of a triangle's table stood: inferred from the labels and the shape, and checked
 * against the valuation date.
 */
final class TriangleCalendar {
  private static final int MAX_AGE_YEARS = 200;

  private final Setting section;
  private final Ledger ledger;
  private final LocalDate valuationDate;
  private final Reading reading;

  /** The months between the table's own diagonals. */
  private final int step;

  /** A month at which a whole step ends. */
  private final int gridMonth;

  /** Whether the rows are payments on single accidents, however the payments are dated. */
  private final boolean singlePayments;

  /** The month that {@code as_at} gives. */
  private final OptionalInt asAt;

  /** The latest month that counts at the valuation date. */
  private final int cutOff;

  TriangleCalendar(
      TriangleTable table,
      List<Cell> cells,
      Setting section,
      Specification job,
      boolean cumulative) {
    this.section = section;
    ledger = table.ledger();
    valuationDate = job.valuationDate();
    Optional<LocalDate> stated =
        section
            .find(TriangleKeys.AS_AT)
            .map(date -> date.is(Specification.DATE.name()) ? valuationDate : date.date());
    asAt =
        stated.stream()
            .mapToInt(date -> Months.of(date.getDayOfMonth() < 15 ? date.minusMonths(1) : date))
            .findFirst();
    int closed = Months.of(MonthEnds.lastClosed(valuationDate));
    cutOff =
        stated.filter(date -> !date.isAfter(valuationDate)).isPresent()
            ? Math.max(closed, asAt.orElseThrow())
            : closed;

    Set<Label> origins =
        cells.stream().map(Cell::origin).collect(Collectors.toCollection(LinkedHashSet::new));
    Set<Label> developments = cells.stream().map(Cell::development).collect(Collectors.toSet());
    int spacing = Developments.spacing(developments);
    singlePayments = !cumulative && Label.areScattered(origins);
    reading =
        Reading.best(
            Origins.readings(
                origins,
                table.originWords(),
                section,
                singlePayments && spacing < 12 ? 0 : spacing),
            Developments.readings(cells, table.developmentWords(), section),
            cells,
            cumulative,
            asAt.orElse(closed),
            spacing);
    cells.forEach(cell -> table.faults().attempt(cell.row(), () -> requireAge(cell)));
    List<Cell> numbers =
        table.faults().sound(cells).stream()
            .filter(cell -> cell.isNumber() && reading.age(cell) > 0)
            .toList();
    NavigableSet<Integer> months =
        numbers.stream().map(reading::end).collect(Collectors.toCollection(TreeSet::new));
    step = findStep(numbers, months, cumulative);
    gridMonth = months.isEmpty() ? 0 : months.first();
    if (isDated()) {
      checkYearEnd(cells.get(0), job);
      checkLatestDiagonal(numbers, job);
      checkTitle();
      warnIfFiscal(cells.get(0), job);
    } else {
      checkNumbered(table, cells.get(0));
    }
  }

  boolean isDated() {
    return reading.origins().basis() != Origins.Basis.NUMBERED;
  }

  /** Whether the rows are single payments. */
  boolean isListing() {
    return reading.developments().form() == Developments.Form.PAYMENTS;
  }

  /** Whether its developments are too fine to be the triangle's own. */
  boolean groupsPayments() {
    return isListing()
        || (singlePayments
            && reading.developments().form() != Developments.Form.AGES
            && !countsSteps());
  }

  boolean isRagged() {
    return reading.isRagged() && reading.developments().form() == Developments.Form.STEPS;
  }

  OptionalInt asAt() {
    return asAt;
  }

  /** The length of the table's own origins. */
  int period() {
    return reading.origins().months();
  }

  int step() {
    return step;
  }

  int gridMonth() {
    return gridMonth;
  }

  /** Whether each origin counts its own steps, so that those need not end together. */
  boolean countsSteps() {
    return reading.developments().form() == Developments.Form.STEPS;
  }

  int start(Cell cell) {
    return reading.start(cell);
  }

  /** The month at whose end a cell stood. One in the period of {@code as_at} stood then. */
  int end(Cell cell) {
    int end = reading.end(cell);
    return asAt.isPresent() && end > asAt.getAsInt() && end - step < asAt.getAsInt() && !hasDays()
        ? asAt.getAsInt()
        : end;
  }

  boolean isLater(Cell cell) {
    LocalDate lastDay = MonthEnds.isOne(valuationDate) ? Months.lastDay(cutOff) : valuationDate;
    boolean byDay = hasDays() && cell.development().kind() == Label.Kind.DATE;
    return byDay ? cell.development().date().isAfter(lastDay) : end(cell) > cutOff();
  }

  int cutOff() {
    return isDated() ? cutOff : Integer.MAX_VALUE;
  }

  /** Whether its development is a place in the calendar, whenever years end. */
  private static boolean hasMonths(Cell cell) {
    return cell.development().kind() == Label.Kind.PERIOD
        || cell.development().kind() == Label.Kind.DATE;
  }

  private boolean hasDays() {
    return isListing() || reading.developments().form() == Developments.Form.DATES;
  }

  private int findStep(List<Cell> numbers, NavigableSet<Integer> months, boolean cumulative) {
    int counted = reading.developments().counted();
    if (counted >= 0 || isListing()) {
      return counted == 0 ? period() : Math.max(1, counted);
    }
    int byAge = Period.spacing(numbers.stream().map(reading::age).toList());
    return Math.max(byAge, Diagonals.step(months, cumulative ? 2 : 3));
  }

  private void requireAge(Cell cell) {
    if (cell.isReal() && reading.age(cell) <= 0) {
      boolean mayBeFiscal =
          cell.origin().kind() == Label.Kind.YEAR && !section.has(TriangleKeys.YEAR_END);
      throw cell.row()
          .error(
              "the amount %s stands before its origin has begun. Correct the row, or %s.",
              Words.quote(cell.text()),
              mayBeFiscal
                  ? "add `year_end` if the origins are fiscal years"
                  : "check which column holds the origins");
    }
    if (cell.isNumber() && reading.age(cell) > 12 * MAX_AGE_YEARS) {
      throw cell.row()
          .error(
              "the amount %s stands more than %s years after its origin. Correct the row, or set `development_unit`.",
              Words.quote(cell.text()), MAX_AGE_YEARS);
    }
  }

  private void checkNumbered(TriangleTable table, Cell any) {
    section.refuse(
        "needs origins that are dates or years, and these are numbered. Remove it.",
        TriangleKeys.YEAR_END,
        TriangleKeys.AS_AT);
    Set<DevelopmentUnit> lengths = Set.of(DevelopmentUnit.MONTHS, DevelopmentUnit.QUARTERS);
    boolean known =
        section.has(TriangleKeys.PERIOD)
            || section.has(TriangleKeys.STEP)
            || section.find(TriangleKeys.UNIT).filter(lengths::contains).isPresent()
            || Period.in(table.originWords() + " " + table.developmentWords()).isPresent()
            || any.development().months() > 0
            || reading.developments().form() == Developments.Form.AGES;
    if (!known) {
      ledger.warn(
          ledger.table().header().place(),
          "the origins are only numbered, and are taken as %ss. Say which they are with `period`: year, half_year, quarter or month.",
          Period.name(period()));
    }
  }

  private void checkYearEnd(Cell any, Specification job) {
    Origins.Basis basis = reading.origins().basis();
    Place file = ledger.table().header().place();
    boolean fiscal = any.origin().isYear() && any.origin().kind() != Label.Kind.YEAR;
    if (fiscal && !section.has(TriangleKeys.YEAR_END)) {
      boolean byMonths = hasMonths(any) && !isListing();
      boolean shown = byMonths || reading.latest() == asAt.orElse(cutOff);
      if ((job.looksBack() && !byMonths) || isListing() || (!shown && reading.latest() > cutOff)) {
        throw file.error(
            "the origins are fiscal years, and the valuation date, %s, does not show when they end. Add that, as with `year_end: 06-30`.",
            valuationDate);
      }
      // Kept with the run, for its repeats.
      section.get(TriangleKeys.YEAR_END.orElse(TriangleKeys.yearEnd(start(any) - 1)));
      if (!shown) {
        ledger.warn(
            file,
            "the origins are fiscal years, and are taken to end on 30 June. Confirm it, or give another day, with `year_end: 06-30`.");
      }
    }
    if (basis == Origins.Basis.NAMED_BY_START && asAt.isEmpty() && !hasMonths(any)) {
      ledger.warn(
          file,
          "each origin is taken to be named by the year in which it starts, as the latest diagonal then falls on the valuation date. Confirm it with `as_at: valuation_date`, or give that diagonal's date.");
    }
  }

  /** Its label may say a whole period where the valuation date says a part. */
  private void checkLatestDiagonal(List<Cell> numbers, Specification job) {
    List<Cell> latest =
        numbers.stream().filter(cell -> reading.end(cell) == reading.latest()).toList();
    boolean within =
        reading.latest() > cutOff
            && reading.latest() - step < Months.of(valuationDate)
            && MonthEnds.isNear(valuationDate);
    boolean explicit =
        hasDays()
            || asAt.isPresent()
            || (section.has(TriangleKeys.YEAR_END)
                && reading.developments().form() == Developments.Form.AGES);
    if (!within
        || explicit
        || job.looksBack()
        || latest.isEmpty()
        || reading.age(latest.get(0)) % step != 0) {
      return;
    }
    String fiscal =
        period() == 12
                && !section.has(TriangleKeys.YEAR_END)
                && Months.of(valuationDate) != reading.latest()
            ? Words.format(
                "; `year_end: %s` if the years end then",
                TriangleKeys.yearEnd(Months.of(valuationDate)))
            : "";
    throw ledger
        .table()
        .header()
        .error(
            "by their labels, the %s of the latest diagonal stand at %s, after the valuation date, %s. Add `as_at: %3$s` if that is a part-%s diagonal%s; or `as_at: %2$s` to leave it out.",
            Words.count(latest.size(), "cell"),
            Months.lastDay(reading.latest()),
            valuationDate,
            Period.name(step),
            fiscal);
  }

  /** "As at 30 June" over a table whose labels say December. */
  private void checkTitle() {
    Matcher said =
        Pattern.compile(
                "(?i)\\bas (?:at|of):? (\\d\\d?(?:st|nd|rd|th)? \\p{L}+ \\d{4}|\\p{L}+ \\d\\d?, \\d{4}|\\d{4}-\\d\\d-\\d\\d|(?:2[89]|3[01])\\W\\d\\d?\\W\\d{4}|\\d\\d?\\W(?:2[89]|3[01])\\W\\d{4})")
            .matcher(ledger.table().title());
    Place file = ledger.table().header().place();
    if (asAt.isPresent() || hasDays() || !said.find()) {
      return;
    }
    String text = said.group(1).replaceFirst("(?<=\\d)(st|nd|rd|th)", "");
    new Dates(List.of(text), new Dates.Style(null, null, null, valuationDate))
        .parse(text, file)
        .filter(
            date ->
                MonthEnds.isNear(date)
                    && Months.of(date) < reading.latest()
                    && Months.of(date) > reading.latest() - step)
        .ifPresent(
            date -> {
              throw file.error(
                  "the title says %s, but by its labels the latest diagonal stands at %s. Add `as_at: %s` if that is a part-%s diagonal, or `year_end` if the years end then.",
                  Words.quote(said.group()),
                  Months.lastDay(reading.latest()),
                  date,
                  Period.name(step));
            });
  }

  /** Fiscal years that are named by their end make a triangle seem to run on past the date. */
  private void warnIfFiscal(Cell any, Specification job) {
    int ahead = reading.latest() - cutOff;
    boolean open =
        any.origin().kind() == Label.Kind.YEAR
            && !hasMonths(any)
            && !section.has(TriangleKeys.YEAR_END)
            && asAt.isEmpty();
    if (open && !job.looksBack() && step < 12 && List.of(3, 6, 9).contains(ahead)) {
      ledger.warn(
          ledger.table().header().place(),
          "with calendar years, the last %s months are after the valuation date, and are left out. Confirm it with `year_end: 12-31`, or keep them with `year_end: %s` if the years end then.",
          ahead,
          TriangleKeys.yearEnd(Months.DECEMBER - ahead));
    }
  }
}
