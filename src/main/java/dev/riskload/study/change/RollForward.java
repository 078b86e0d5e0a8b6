package dev.riskload.study.change;

import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.model.Risk;
import dev.riskload.model.Years;
import java.time.LocalDate;
import java.util.List;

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

  Book contracts(Book rolled) {
    return rolled.withContracts(
        rolled.contracts().stream().map(contract -> contract.after(this::paid)).toList());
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
