package dev.riskload.valuation;

import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.capital.TopDown;
import dev.riskload.distribution.Estimate;
import dev.riskload.job.Job;
import dev.riskload.model.Payments;
import dev.riskload.model.Reserve;
import dev.riskload.model.Risk;
import dev.riskload.model.StaticRisk;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Projects payments and capital by future year for each risk that has a pattern, and their sum. */
final class Runoff {
  private Runoff() {}

  static void project(Job job, Results results) {
    boolean byLayer =
        results.allocations(Allocation.NATURAL).stream().anyMatch(row -> row.capital() != null);
    String method =
        job.topDown().isPresent()
            ? FairValue.TOP_DOWN
            : byLayer ? Allocation.NATURAL : Allocation.CO_TVAR;
    SortedMap<Integer, RunoffYear> total = new TreeMap<>();
    for (Risk risk : job.book().risks()) {
      List<RunoffYear> years =
          payments(risk, results)
              .map(payments -> years(risk.name(), payments, method, job, results))
              .orElse(List.of());
      results.runoff().addAll(years);
      job.book()
          .position(risk.name())
          .ifPresent(
              position ->
                  years.forEach(
                      year -> total.merge(year.year(), inTotal(year, position), Runoff::sum)));
    }
    results.runoff().addAll(total.values());
  }

  /**
   * A figure of Wang's top-down method for a unit, if it is a reserve that the method applies to.
   */
  static Optional<Estimate> topDown(
      Job job, Results results, String unit, ToDoubleFunction<TopDown> figure) {
    if (job.book().risk(unit).orElse(null) instanceof Reserve reserve) {
      return results
          .parameter(unit, "lambda_per_year")
          .map(
              perYear -> perYear.map(lambda -> figure.applyAsDouble(new TopDown(reserve, lambda))));
    }
    return Optional.empty();
  }

  private static Optional<Payments> payments(Risk risk, Results results) {
    if (risk instanceof Reserve reserve) {
      return Optional.of(reserve.payments());
    }
    return risk instanceof StaticRisk once
        ? once.timing().paymentsOf(results.transform(risk.name()).expected().value())
        : Optional.empty();
  }

  private static List<RunoffYear> years(
      String unit, Payments payments, String method, Job job, Results results) {
    Optional<Estimate> allocated =
        results.allocations(method).stream()
            .filter(row -> row.position().unit().equals(unit))
            .flatMap(
                row ->
                    Stream.ofNullable(row.capital())
                        .map(capital -> capital.times(1 / row.position().quantity())))
            .findFirst();
    IntFunction<Optional<Estimate>> capital =
        year ->
            job.topDown().isPresent()
                ? topDown(job, results, unit, topDown -> topDown.capital(year, job.topDown().get()))
                : allocated.map(
                    opening ->
                        opening.times(
                            payments.total() == 0
                                ? (year == 0 ? 1 : 0)
                                : payments.unpaid(year) / payments.total()));
    return IntStream.range(0, payments.years())
        .mapToObj(
            year ->
                new RunoffYear(
                    unit,
                    year + 1,
                    payments.amount(year),
                    payments.unpaid(year),
                    capital.apply(year).orElse(null),
                    method))
        .toList();
  }

  private static RunoffYear inTotal(RunoffYear year, Position position) {
    Estimate capital = year.capital();
    return new RunoffYear(
        Book.TOTAL,
        year.year(),
        position.coefficient() * year.payment(),
        position.coefficient() * year.unpaid(),
        capital == null ? null : capital.times(position.quantity()),
        year.capitalMethod());
  }

  private static RunoffYear sum(RunoffYear first, RunoffYear second) {
    Estimate one = first.capital();
    Estimate other = second.capital();
    return new RunoffYear(
        first.unit(),
        first.year(),
        first.payment() + second.payment(),
        first.unpaid() + second.unpaid(),
        one == null || other == null ? null : one.plus(other),
        first.capitalMethod());
  }
}
