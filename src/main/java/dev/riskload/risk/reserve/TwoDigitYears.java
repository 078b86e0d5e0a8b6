package dev.riskload.risk.reserve;

import dev.riskload.input.Dates;
import dev.riskload.input.Meaning;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * Origins such as 98, 99, 00, or accident years up to the valuation's own 25, are not mere numbers.
 */
final class TwoDigitYears {
  private TwoDigitYears() {}

  /** Gives such cells whole years. {@code words} are what is written over the origins. */
  static void complete(List<Cell> cells, String words, Dates.Style style) {
    Set<Label> origins = cells.stream().map(Cell::origin).collect(Collectors.toSet());
    var numbers =
        origins.stream()
            .mapToInt(label -> label.kind() == Label.Kind.COUNT ? label.number() : 100)
            .summaryStatistics();
    boolean wraps = numbers.getMax() == 99 && numbers.getMin() == 0 && origins.size() < 100;
    boolean recent =
        numbers.getMin() > 1
            && Meaning.YEARS.isIn(words)
            && numbers.getMax() == style.valuationDate().getYear() % 100;
    if (numbers.getMax() > 99 || !(wraps || recent || style.firstYear() != null)) {
      return;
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
