package dev.riskload.valuation;

import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.book.View;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Quantiles;
import dev.riskload.engine.Distributions;
import dev.riskload.engine.Engine;
import dev.riskload.job.Job;
import dev.riskload.job.SolvencyRule;
import dev.riskload.model.ReserveYear;
import dev.riskload.model.Risk;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Solvency II's one-year reserve risk, and the risk margin CoC × Σ max(taper^t, floor) × SCR(t) ×
 * discount(t + 1). A reserve's SCR comes from quadrature, and the total's from simulation.
 */
final class Solvency {
  private final Job job;
  private final SolvencyRule rule;

  /** By reserve. */
  private final Map<String, List<ReserveYear>> years = new LinkedHashMap<>();

  private final List<Position> members;
  private final List<View> totals;
  private final Distributions distributions;

  Solvency(Job job, SolvencyRule rule) {
    this.job = job;
    this.rule = rule;
    rule.reserves()
        .forEach(
            reserve ->
                years.put(
                    reserve.name(),
                    IntStream.range(0, reserve.payments().years())
                        .mapToObj(year -> ReserveYear.of(reserve, year))
                        .toList()));
    members =
        Position.beforeCovers(job.book().positions(), job.book().contracts()).stream()
            .filter(position -> years.containsKey(position.unit()))
            .toList();
    totals =
        IntStream.range(0, rule.proportional() ? Math.min(1, length()) : length())
            .mapToObj(
                year ->
                    View.of(
                        Position.sum(
                            running(year).stream()
                                .map(
                                    member ->
                                        new Position(
                                            yearOf(member, year).name(),
                                            member.side(),
                                            member.quantity()))
                                .toList())))
            .toList();
    List<Risk> risks =
        members.stream()
            .<Risk>flatMap(member -> yearsOf(member.unit()).stream().limit(totals.size()))
            .toList();
    var book =
        new Book(
            risks, job.book().correlation(), job.book().copula(), List.of(), List.of(), List.of());
    distributions = new Distributions(book, totals, job.seed(), job.simulation().sampler());
  }

  void simulate(long paths, Engine engine) {
    distributions.complete(paths, engine);
  }

  void addTo(Results results) {
    years.forEach(
        (unit, own) ->
            add(
                unit,
                own.stream().mapToDouble(ReserveYear::bestEstimate).toArray(),
                Estimate.exact(Math.sqrt(ReserveYear.covariance(own.get(0), own.get(0), 1))),
                year -> Estimate.exact(own.get(year).lossAt(rule.level())),
                results));
    if (!members.isEmpty()) {
      double[] best =
          IntStream.range(0, length())
              .mapToDouble(
                  year ->
                      running(year).stream()
                          .mapToDouble(
                              member -> member.coefficient() * yearOf(member, year).bestEstimate())
                          .sum())
              .toArray();
      add(
          Book.TOTAL,
          best,
          distributions.outcomes(totals.get(0)).estimate(Outcomes::standardDeviation),
          year ->
              Quantiles.of(distributions.outcomes(totals.get(year)), rule.level())
                  .minus(Estimate.exact(best[year])),
          results);
    }
  }

  private void add(
      String unit,
      double[] best,
      Estimate deviation,
      IntFunction<Estimate> scrIn,
      Results results) {
    Estimate opening = scrIn.apply(0);
    Estimate margin = Estimate.ZERO;
    for (int time = 0; time < best.length; time++) {
      Estimate loss =
          time == 0
              ? opening
              : rule.proportional()
                  ? opening.times(best[0] == 0 ? 0 : Math.abs(best[time] / best[0]))
                  : scrIn.apply(time);
      Estimate scr = loss.map(amount -> Math.max(0, amount));
      double factor = job.curve().factor(time + 1.0);
      Estimate cost = scr.times(rule.costOfCapital() * rule.weight(time) * factor);
      margin = margin.plus(cost);
      results.marginYears().add(new MarginYear(unit, time, scr, rule.weight(time), factor, cost));
    }
    results
        .reserveRisks()
        .add(
            new ReserveRisk(
                unit, best[0], deviation, opening.map(amount -> Math.max(0, amount)), margin));
  }

  private int length() {
    return members.stream().mapToInt(member -> yearsOf(member.unit()).size()).max().orElse(0);
  }

  private List<Position> running(int year) {
    return members.stream().filter(member -> year < yearsOf(member.unit()).size()).toList();
  }

  private ReserveYear yearOf(Position member, int year) {
    return yearsOf(member.unit()).get(year);
  }

  private List<ReserveYear> yearsOf(String unit) {
    return Objects.requireNonNull(years.get(unit));
  }
}
