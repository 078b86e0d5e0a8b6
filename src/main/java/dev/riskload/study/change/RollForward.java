package dev.riskload.study.change;

import dev.riskload.basis.Basis;
import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.model.Currencies;
import dev.riskload.model.Risk;
import dev.riskload.model.Years;
import java.time.LocalDate;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A valuation's risks and the contracts on them, some time later, if all went as expected. */
final class RollForward {
  private final Book book;
  private final double years;

  RollForward(Book book, LocalDate from, LocalDate to) {
    this.book = book;
    years = Years.between(from, to);
  }

  double years() {
    return years;
  }

  List<Risk> risks(List<Risk> risks) {
    return risks.stream().map(risk -> risk.after(years)).toList();
  }

  /**
   * What was paid erodes a cover's terms at the exchange rates of {@code then}, whatever they are
   * in {@code rolled}.
   */
  Book contracts(Basis rolled, Currencies then) {
    ToDoubleFunction<String> moved = unit -> rolled.currencies().rateOf(unit) / then.rateOf(unit);
    return rolled
        .book()
        .withContracts(
            rolled.book().contracts().stream()
                .map(
                    contract ->
                        contract.after(
                            unit ->
                                paid(unit)
                                    * (moved.applyAsDouble(contract.name())
                                        / moved.applyAsDouble(unit))))
                .toList());
  }

  /** What a unit pays in the period, at face value. */
  double paid(String unit) {
    return book.risk(unit)
        .map(risk -> risk.paidBy(years))
        .or(() -> book.contract(unit).map(contract -> contract.paid(this::paid)))
        .orElse(0.0);
  }

  double paidOn(List<Position> sum) {
    return Position.merged(sum).stream().mapToDouble(p -> p.coefficient() * paid(p.unit())).sum();
  }
}
