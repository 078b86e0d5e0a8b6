package dev.riskload.valuation;

import dev.riskload.book.Book;
import dev.riskload.contract.Combination;
import dev.riskload.contract.Contract;
import dev.riskload.contract.Cover;
import dev.riskload.distribution.Estimate;
import dev.riskload.model.Reserve;
import dev.riskload.model.Risk;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** A valuation's reserves and the covers on them, some time later, if all went as expected. */
final class RollForward {
  private final Book book;
  private final double years;

  RollForward(Book book, LocalDate from, LocalDate to) {
    this.book = book;
    // Whole months where the dates allow, so that a quarter is 0.25 and a year 1.
    boolean monthEnds =
        from.getDayOfMonth() == from.lengthOfMonth() && to.getDayOfMonth() == to.lengthOfMonth();
    years =
        monthEnds || from.getDayOfMonth() == to.getDayOfMonth()
            ? YearMonth.from(from).until(YearMonth.from(to), ChronoUnit.MONTHS) / 12.0
            : ChronoUnit.DAYS.between(from, to) / 365.25;
  }

  List<Risk> risks(List<Risk> risks) {
    return risks.stream()
        .map(risk -> risk instanceof Reserve reserve ? reserve.after(years) : risk)
        .toList();
  }

  /** Covers apply to what is still to be paid, so what has been paid erodes their terms. */
  Book covers(Book rolled) {
    return rolled.withContracts(
        rolled.contracts().stream()
            .map(
                contract -> contract instanceof Cover cover ? cover.after(paidOn(cover)) : contract)
            .toList());
  }

  /** What a unit pays in the period, at face value. */
  double paid(String unit) {
    if (book.risk(unit).orElse(null) instanceof Reserve reserve) {
      return reserve.payments().paidBy(years);
    }
    Contract contract = book.contract(unit).orElse(null);
    if (contract instanceof Cover cover) {
      return cover.terms().at(paidOn(cover)) - cover.terms().at(0);
    }
    return contract instanceof Combination parts
        ? parts.of(part -> Estimate.exact(paid(part))).value()
        : 0;
  }

  private double paidOn(Cover cover) {
    return cover.subject().units().stream().mapToDouble(this::paid).sum();
  }
}
