package dev.riskload.valuation;

import dev.riskload.book.Scenarios;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.NormalScores;
import dev.riskload.distribution.Pearson;
import dev.riskload.engine.Distributions;
import dev.riskload.engine.PathSample;
import dev.riskload.engine.Plan;
import dev.riskload.job.Job;
import dev.riskload.model.Risk;
import dev.riskload.model.ScannedRisk;
import dev.riskload.model.Variable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * Correlations between the present values of units: Wang's, of their normal scores, and Pearson's.
 * They are exact for units that share one table or law, or are independent; others are measured on
 * a sample of the paths.
 */
final class Dependence {
  /** Pairs grow with the square of this. */
  private static final int MAX_UNITS = 250;

  private final Job job;
  private final Distributions distributions;
  private final Map<String, Set<String>> drivers = new HashMap<>();
  private final Map<Set<String>, Rows> rows = new HashMap<>();

  /** Joint values of some units, in equal runs if they are sampled. */
  private static final class Rows {
    final Function<String, double[]> values;
    final double[] masses;
    final int replicates;
    final Map<String, double[]> scores = new HashMap<>();

    Rows(Function<String, double[]> values, double[] masses, int replicates) {
      this.values = values;
      this.masses = masses;
      this.replicates = replicates;
    }

    double[] scores(String unit) {
      return scores.computeIfAbsent(unit, unused -> NormalScores.of(values.apply(unit), masses));
    }
  }

  Dependence(Job job, Distributions distributions) {
    this.job = job;
    this.distributions = distributions;
  }

  void addTo(Results results) {
    List<String> names = units();
    if (names.size() > MAX_UNITS) {
      results
          .warnings()
          .add("correlations are not reported for more than " + MAX_UNITS + " units.");
      return;
    }
    for (int i = 0; i < names.size(); i++) {
      for (String earlier : names.subList(0, i)) {
        Estimate scores = normalScore(earlier, names.get(i));
        Estimate pearson = pearson(earlier, names.get(i)).orElse(null);
        results.correlations().add(new UnitCorrelation(earlier, names.get(i), scores, pearson));
        results.correlations().add(new UnitCorrelation(names.get(i), earlier, scores, pearson));
      }
    }
  }

  /** All but those that depend on a table that is read on the executors. */
  private List<String> units() {
    return job.book().units().stream()
        .filter(
            unit ->
                job.book().risksBehind(List.of(variable(unit))).stream()
                    .noneMatch(ScannedRisk.class::isInstance))
        .toList();
  }

  Estimate normalScore(String unit, String other) {
    return rowsFor(unit, other)
        .map(
            both -> Pearson.of(both.scores(unit), both.scores(other), both.masses, both.replicates))
        .orElse(Estimate.ZERO);
  }

  /** Empty if either has no variance. */
  Optional<Estimate> pearson(String unit, String other) {
    return job.book().tails(unit).hasMoment(2) && job.book().tails(other).hasMoment(2)
        ? Optional.of(
            rowsFor(unit, other)
                .map(
                    both ->
                        Pearson.of(
                            both.values.apply(unit),
                            both.values.apply(other),
                            both.masses,
                            both.replicates))
                .orElse(Estimate.ZERO))
        : Optional.empty();
  }

  /** Empty if the two are independent. */
  private Optional<Rows> rowsFor(String unit, String other) {
    if (driversOf(unit).stream()
        .allMatch(
            first ->
                driversOf(other).stream()
                    .allMatch(second -> job.book().independent(first, second)))) {
      return Optional.empty();
    }
    Set<String> both = new HashSet<>(driversOf(unit));
    both.addAll(driversOf(other));
    boolean exact =
        rows.containsKey(both)
            || Scenarios.exist(job.book(), List.of(variable(unit), variable(other)));
    return Optional.of(
        exact
            ? rows.computeIfAbsent(both, this::scenarios)
            : rows.computeIfAbsent(Set.of(), unused -> sample()));
  }

  private Rows scenarios(Set<String> within) {
    List<Variable> variables =
        units().stream()
            .filter(unit -> within.containsAll(driversOf(unit)))
            .map(this::variable)
            .toList();
    Scenarios scenarios = Scenarios.of(job.book(), variables);
    return new Rows(
        unit -> scenarios.values(variable(unit)), scenarios.masses(variables.get(0)), 1);
  }

  private Rows sample() {
    List<Variable> variables = units().stream().map(this::variable).toList();
    var sample = new PathSample(distributions.draws(), variables, distributions.paths());
    double[] masses =
        DoubleStream.generate(() -> 1).limit(sample.values(variables.get(0)).length).toArray();
    return new Rows(unit -> sample.values(variable(unit)), masses, Plan.REPLICATES);
  }

  private Set<String> driversOf(String unit) {
    return drivers.computeIfAbsent(
        unit,
        unused ->
            job.book().risksBehind(List.of(variable(unit))).stream()
                .map(Risk::driver)
                .collect(Collectors.toSet()));
  }

  private Variable variable(String unit) {
    return job.book().view(unit).driver();
  }
}
