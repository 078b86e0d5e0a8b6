package dev.riskload.risk.reserve;

import dev.riskload.input.Cells;
import dev.riskload.input.Dates;
import dev.riskload.input.InputException;
import dev.riskload.input.MonthEnds;
import dev.riskload.input.Words;
import dev.riskload.job.Ledger;
import dev.riskload.job.Outcome;
import dev.riskload.job.Setting;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** Where the data of some lines end, at the valuation date, and so which of their cells count. */
final class Timeline {
  private final TriangleCalendar calendar;
  private final Setting section;
  private final Ledger ledger;
  private final LocalDate valuationDate;
  private final boolean cumulative;
  private final int observed;
  private final int firstOrigin;

  /** Why the triangle ends when it does, if the table has more cells than that. */
  private String unused = "";

  private boolean filled;

  Timeline(
      TriangleCalendar calendar,
      List<Cell> cells,
      boolean cumulative,
      Ledger ledger,
      Setting section,
      Dates.Style style) {
    this.calendar = calendar;
    this.section = section;
    this.ledger = ledger;
    this.cumulative = cumulative;
    valuationDate = style.valuationDate();
    observed = calendar.isListing() ? endOfListing(cells) : endOfTable(cells);
    firstOrigin =
        section
            .find(TriangleKeys.FIRST_ORIGIN)
            .map(
                first ->
                    calendar.isDated()
                        ? Months.of(
                            new Dates(List.of(), style).firstDay(first.text(), first.place()))
                        : (int) first.wholeNumber(0, 999) * calendar.period())
            .orElse(Integer.MIN_VALUE);
  }

  TriangleCalendar calendar() {
    return calendar;
  }

  /** The month to which the table runs, by the valuation date. */
  int observed() {
    return observed;
  }

  /** A sentence on the cells after that month, with a space before it; or nothing. */
  String unused() {
    return unused;
  }

  /** {@code notANumber} makes the refusal of a cell that should have been one. */
  Outcome outcome(Cell cell, Function<Cell, InputException> notANumber) {
    int end = calendar.end(cell);
    if (calendar.start(cell) + calendar.period() <= firstOrigin) {
      return Outcome.EARLIER;
    }
    if (end < calendar.start(cell)) {
      return Outcome.FILLER;
    }
    if (calendar.isLater(cell)) {
      return cell.isReal() && !filled ? Outcome.LATER : Outcome.FILLER;
    }
    if (!cell.isNumber()
        && !Cells.isMissing(cell.text())
        && (calendar.isDated() || end <= observed || Cells.hasDigit(cell.text()))) {
      throw notANumber.apply(cell);
    }
    return end > observed ? Outcome.FILLER : Outcome.USED;
  }

  private int endOfTable(List<Cell> cells) {
    Observed.End end = Observed.end(cells, calendar, cumulative);
    int month = calendar.asAt().orElse(end.month());
    if (cumulative && month > end.month()) {
      throw section.error(
          TriangleKeys.AS_AT,
          "is later than the latest diagonal, which by its labels stands at %s. Correct it, or add `year_end` or `first_age`.",
          Months.lastDay(Math.max(0, end.month())));
    }
    requireNoPaymentsAfter(month, end.lastPayment());
    if (calendar.isDated() && month > 0) {
      ledger.runsTo(
          cells.stream()
              .filter(cell -> calendar.end(cell) == month && cell.development().isLastDay())
              .map(cell -> cell.development().date())
              .max(Comparator.naturalOrder())
              .filter(MonthEnds::isOne)
              .orElse(Months.lastDay(month)));
    }
    List<Cell> later =
        cells.stream()
            .filter(
                cell -> cell.isNumber() && calendar.end(cell) <= month && calendar.isLater(cell))
            .toList();
    if (later.isEmpty()) {
      filled = end.lastPayment() <= month;
      end.filler()
          .ifPresent(
              filler ->
                  unused =
                      Words.format(
                          " The %s after it are taken as filler; if they are real, give `as_at`.",
                          filler));
      return month;
    }
    unused =
        Words.format(
            " Its %s after the valuation date are left out.", Words.count(later.size(), "cell"));
    if (calendar.isRagged()
        && cumulative
        && end.lastPayment() > calendar.cutOff()
        && end.filler().isEmpty()
        && !section.has(TriangleKeys.STEP)) {
      ledger.warn(
          later.get(0).row().place(),
          "cells from here on are left out as after the valuation date, but they end on no one diagonal. If each step is shorter than a %s, give `development_period`.",
          Period.name(calendar.step()));
    }
    int lastWhole =
        calendar.cutOff()
            - Math.floorMod(
                calendar.cutOff() - calendar.gridMonth(),
                Math.min(calendar.step(), calendar.period()));
    return cells.stream()
        .filter(cell -> cell.isNumber() && !calendar.isLater(cell))
        .mapToInt(calendar::end)
        .reduce(lastWhole, Math::max);
  }

  /** The valuation date, unless the payments stop well before it. */
  private int endOfListing(List<Cell> cells) {
    List<LocalDate> dates = cells.stream().map(cell -> cell.development().date()).toList();
    int own =
        calendar
            .asAt()
            .orElse(
                Observed.endOfListing(
                    dates, section.find(TriangleKeys.YEAR_END).orElse(Months.DECEMBER)));
    ledger.runsTo(Months.lastDay(own));
    int last =
        cells.stream()
            .filter(cell -> !calendar.isLater(cell))
            .mapToInt(calendar::end)
            .max()
            .orElse(0);
    requireNoPaymentsAfter(own, last);
    if (last > calendar.cutOff()) {
      ledger.warn(
          ledger.table().header().place(),
          "the valuation date is not the end of a month, but the triangle counts that month as whole. Value at a month's end.");
    }
    cells.stream()
        .filter(
            cell ->
                cell.origin().kind() == Label.Kind.DATE
                    && !cell.origin().isLastDay()
                    && cell.development().date().isBefore(cell.origin().date()))
        .findFirst()
        .ifPresent(
            cell ->
                ledger.warn(
                    cell.row().place(),
                    "this payment is dated before its accident, as may be others. Correct the dates."));
    unused =
        calendar.asAt().isEmpty() ? " If nothing was paid since, add `as_at: valuation_date`." : "";
    boolean runsOn = calendar.asAt().isEmpty() && Observed.mayRunTo(dates, valuationDate);
    return Math.max(last, runsOn ? calendar.cutOff() : Math.min(own, calendar.cutOff()));
  }

  private void requireNoPaymentsAfter(int month, int lastPayment) {
    if (calendar.asAt().isPresent() && lastPayment > month) {
      throw section.error(
          TriangleKeys.AS_AT,
          "is %s, but the file has payments up to %s. Give the date of its latest diagonal; the valuation date cuts it short.",
          Months.lastDay(month),
          Months.lastDay(lastPayment));
    }
  }
}
