package dev.riskload.study.runoff;

import dev.riskload.basis.Basis;
import dev.riskload.basis.TopDown;
import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.distribution.Estimate;
import dev.riskload.job.Keys;
import dev.riskload.model.Payments;
import dev.riskload.model.Risk;
import dev.riskload.output.ResultTable;
import dev.riskload.output.report.Section;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Findings;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Study;
import dev.riskload.valuation.Valuation;
import dev.riskload.valuation.capital.Allocation;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** Projects payments and capital by future year for each risk that has a pattern, and their sum. */
public record RunoffStudy(Basis basis) implements Study {
  public static final Kind KIND = new Kind(Keys.of(), loaded -> new RunoffStudy(loaded.basis()));

  @Override
  public List<ResultTable<?>> tables() {
    return List.of(RunoffYear.TABLE);
  }

  @Override
  public void value(Valuation valuation, Results earlier, Findings found) {
    boolean byLayer =
        Allocation.by(Allocation.NATURAL, earlier).stream().anyMatch(row -> row.capital() != null);
    String method =
        basis.topDown().isPresent()
            ? FairValue.TOP_DOWN
            : byLayer ? Allocation.NATURAL : Allocation.CO_TVAR;
    SortedMap<Integer, RunoffYear> total = new TreeMap<>();
    for (Risk risk : basis.book().risks()) {
      Payments payments =
          risk.cashFlows(earlier.transform(risk.name()).expected().value()).orElse(null);
      if (payments == null) {
        continue;
      }
      IntFunction<Optional<Estimate>> capital =
          basis.topDown().isPresent()
              ? topDown(risk, basis.topDown().get(), earlier)
              : allocated(risk.name(), payments, method, earlier);
      for (int year = 0; year < payments.years(); year++) {
        var row =
            new RunoffYear(
                risk.name(),
                year + 1,
                payments.amount(year),
                payments.unpaid(year),
                capital.apply(year).orElse(null),
                method);
        found.add(RunoffYear.TABLE, row);
        basis
            .book()
            .position(risk.name())
            .ifPresent(
                position -> total.merge(row.year(), inTotal(row, position), RunoffStudy::sum));
      }
    }
    total.values().forEach(row -> found.add(RunoffYear.TABLE, row));
  }

  @Override
  public List<Section> sections(Results results) {
    return List.of(RunoffSection.of(basis.book(), results.rows(RunoffYear.TABLE)));
  }

  /** By Wang's method, for a reserve that it applies to. */
  private static IntFunction<Optional<Estimate>> topDown(
      Risk risk, TopDown.Rule rule, Results results) {
    Optional<Estimate> perYear = results.parameter(risk.name(), "lambda_per_year");
    return year ->
        risk.runoff()
            .flatMap(
                reserve ->
                    perYear.map(
                        each ->
                            each.map(lambda -> new TopDown(reserve, lambda).capital(year, rule))));
  }

  /** In proportion to what is unpaid. */
  private static IntFunction<Optional<Estimate>> allocated(
      String unit, Payments payments, String method, Results results) {
    Optional<Estimate> opening =
        results
            .find(
                Allocation.TABLE,
                row -> row.method().equals(method) && row.position().unit().equals(unit))
            .flatMap(
                row ->
                    Optional.ofNullable(row.capital())
                        .map(capital -> capital.times(1 / row.position().quantity())));
    return year ->
        opening.map(
            capital ->
                capital.times(
                    payments.total() == 0
                        ? (year == 0 ? 1 : 0)
                        : payments.unpaid(year) / payments.total()));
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
