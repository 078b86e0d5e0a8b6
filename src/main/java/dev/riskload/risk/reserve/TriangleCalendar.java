package dev.riskload.risk.reserve;

import dev.riskload.input.MonthEnds;
import dev.riskload.input.Words;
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
import java.util.stream.Collectors;

/** When each cell of a triangle's table stood: inferred from the labels and the shape. */
final class TriangleCalendar {
  private static final int MAX_AGE_YEARS = 200;

  private final Setting section;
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
  }

  Reading reading() {
    return reading;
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

  /** Whether its developments are days, which count from then and not from a period's end. */
  boolean hasDays() {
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
}
