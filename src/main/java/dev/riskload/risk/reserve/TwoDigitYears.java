package dev.riskload.risk.reserve;

import dev.riskload.input.Dates;
import dev.riskload.job.Ledger;
import dev.riskload.job.Setting;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** Origins such as 98, 99, 00, or 16 to 25 at the end of 2025, are not mere numbers. */
final class TwoDigitYears {
  private TwoDigitYears() {}

  /** Gives such cells whole years. {@code words} are what is written over the origins. */
  static void complete(
      List<Cell> cells, String words, Setting section, Ledger ledger, Dates.Style style) {
    Set<Label> origins = cells.stream().map(Cell::origin).collect(Collectors.toSet());
    var numbers =
        origins.stream()
            .mapToInt(label -> label.kind() == Label.Kind.COUNT ? label.number() : 100)
            .summaryStatistics();
    boolean wraps = numbers.getMax() == 99 && numbers.getMin() == 0 && origins.size() < 100;
    Optional<Period> period = section.find(TriangleKeys.PERIOD).or(() -> Period.in(words));
    boolean said = period.equals(Optional.of(Period.YEAR)) || words.matches(".*['’]\\d\\d");
    int yearsAhead =
        Math.floorMod(numbers.getMax() - style.valuationDate().getYear() + 50, 100) - 50;
    boolean recent =
        numbers.getMin() > (said ? 1 : 9)
            && (said || period.isEmpty())
            && yearsAhead <= 3
            && yearsAhead > (said ? -40 : -3);
    if (numbers.getMax() > 99 || !(wraps || recent || style.firstYear() != null)) {
      return;
    }
    if (!said && !wraps && style.firstYear() == null) {
      ledger.warn(
          ledger.table().header().place(),
          "the origins %s to %s are taken as years with two digits. Say what they are with `period`: year, half_year, quarter or month.",
          numbers.getMin(),
          numbers.getMax());
    }
    var dates = new Dates(List.of(), style);
    BiFunction<Label, Cell, Label> year =
        (label, cell) ->
            Label.year(
                Label.Kind.YEAR, dates.year(String.valueOf(label.number()), cell.row().place()));
    Set<Integer> years = origins.stream().map(Label::number).collect(Collectors.toSet());
    boolean both =
        cells.stream()
                .allMatch(
                    cell ->
                        cell.development().kind() == Label.Kind.COUNT
                            && years.contains(cell.development().number()))
            && cells.stream().anyMatch(cell -> cell.development().number() == numbers.getMax());
    cells.replaceAll(
        cell ->
            new Cell(
                cell.row(),
                cell.column(),
                year.apply(cell.origin(), cell),
                both ? year.apply(cell.development(), cell) : cell.development(),
                cell.amount()));
  }
}
