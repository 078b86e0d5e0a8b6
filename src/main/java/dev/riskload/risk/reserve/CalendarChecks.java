package dev.riskload.risk.reserve;

import dev.riskload.input.Dates;
import dev.riskload.input.MonthEnds;
import dev.riskload.input.Place;
import dev.riskload.input.Words;
import dev.riskload.job.Ledger;
import dev.riskload.job.Setting;
import dev.riskload.job.Specification;
import java.time.LocalDate;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Holds a triangle's calendar against the valuation date, and says what had to be assumed. */
final class CalendarChecks {
  private static final Pattern TITLE_DATE =
      Pattern.compile(
          "(?i)\\bas (?:at|of):? (\\d\\d?(?:st|nd|rd|th)? \\p{L}+ \\d{4}|\\p{L}+ \\d\\d?, \\d{4}|\\d{4}-\\d\\d-\\d\\d"
              + "|(?:2[89]|3[01])\\W\\d\\d?\\W\\d{4}|\\d\\d?\\W(?:2[89]|3[01])\\W\\d{4})");

  private final TriangleCalendar calendar;
  private final TriangleTable table;
  private final Ledger ledger;
  private final Setting section;
  private final Specification job;
  private final LocalDate valuationDate;
  private final Reading reading;
  private final OptionalInt asAt;
  private final int cutOff;
  private final int step;

  CalendarChecks(
      TriangleCalendar calendar, TriangleTable table, Setting section, Specification job) {
    this.calendar = calendar;
    this.table = table;
    this.section = section;
    this.job = job;
    ledger = table.ledger();
    valuationDate = job.valuationDate();
    reading = calendar.reading();
    asAt = calendar.asAt();
    cutOff = calendar.cutOff();
    step = calendar.step();
  }

  void examine(List<Cell> cells) {
    if (calendar.isDated()) {
      checkYearEnd(cells.get(0));
      checkLatestDiagonal(cells.stream().filter(Cell::isNumber).toList());
      checkTitle();
      warnIfFiscal(cells.get(0));
      warnIfShifted(cells.get(0));
    } else {
      checkNumbered(cells.get(0));
    }
  }

  /** Whether its development is a place in the calendar, whenever years end. */
  private static boolean hasMonths(Cell cell) {
    return cell.development().kind() == Label.Kind.PERIOD
        || cell.development().kind() == Label.Kind.DATE;
  }

  private void checkNumbered(Cell any) {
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
            || any.origin().months() > 0
            || any.development().months() > 0
            || reading.developments().form() == Developments.Form.AGES;
    if (!known) {
      ledger.warn(
          ledger.table().header().place(),
          "the origins are only numbered, and are taken as %ss. Say which they are with `period`: year, half_year, quarter or month.",
          Period.name(calendar.period()));
    }
  }

  private void checkYearEnd(Cell any) {
    Origins.Basis basis = reading.origins().basis();
    Place file = ledger.table().header().place();
    boolean fiscal = any.origin().isYear() && any.origin().kind() != Label.Kind.YEAR;
    if (fiscal && !section.has(TriangleKeys.YEAR_END)) {
      boolean byMonths = hasMonths(any) && !calendar.isListing();
      boolean shown = byMonths || reading.latest() == asAt.orElse(cutOff);
      if ((job.looksBack() && !byMonths)
          || calendar.isListing()
          || (!shown && reading.latest() > cutOff)) {
        throw file.error(
            "the origins are fiscal years, and the valuation date, %s, does not show when they end. Add that, as with `year_end: 06-30`.",
            valuationDate);
      }
      // Kept with the run, for its repeats.
      section.get(TriangleKeys.YEAR_END.orElse(TriangleKeys.yearEnd(calendar.start(any) - 1)));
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
  private void checkLatestDiagonal(List<Cell> numbers) {
    List<Cell> latest =
        numbers.stream().filter(cell -> reading.end(cell) == reading.latest()).toList();
    boolean within =
        reading.latest() > cutOff
            && reading.latest() - step < Months.of(valuationDate)
            && MonthEnds.isNear(valuationDate);
    boolean explicit =
        calendar.hasDays()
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
        calendar.period() == 12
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
    Matcher said = TITLE_DATE.matcher(ledger.table().title());
    Place file = ledger.table().header().place();
    if (asAt.isPresent() || calendar.hasDays() || !said.find()) {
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
  private void warnIfFiscal(Cell any) {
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

  /** Numbering that starts too high makes the latest diagonal seem to lie ahead. */
  private void warnIfShifted(Cell any) {
    int late = reading.youngestAge() - step;
    if (any.development().kind() == Label.Kind.COUNT
        && late > 0
        && reading.latest() - late == cutOff
        && !section.has(TriangleKeys.FIRST_AGE)) {
      ledger.warn(
          ledger.table().header().place(),
          "the first development is read as an age of %s months, so the latest diagonal is after the valuation date, and is left out. If it is the origin's first period, add `first_age: %s`.",
          reading.youngestAge(),
          step);
    }
  }
}
