package dev.riskload.risk.sample;

import dev.riskload.distribution.Steps;
import dev.riskload.model.Variable;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Joint scenarios held in memory, with a column for each of some risks. One normal score picks a
 * whole row, with the rows ranked by the sum of their columns, so the order in which they were
 * given does not matter.
 */
public final class ScenarioTable implements Serializable {
  private static final long serialVersionUID = 1;

  private final String driver;
  private final String[] risks;
  private final double[] masses;
  private final double[][] columns;
  private final Steps steps;

  /** Null unless the rows are years made of events. */
  private final YearOfEvents @Nullable [] events;

  /** Rows of mass 0 are dropped; the other masses need not sum to 1. */
  public ScenarioTable(String driver, List<String> risks, double[] masses, double[][] columns) {
    this(driver, risks, masses, columns, null);
  }

  private ScenarioTable(
      String driver,
      List<String> risks,
      double[] masses,
      double[][] columns,
      YearOfEvents @Nullable [] events) {
    this.driver = driver;
    this.risks = risks.toArray(String[]::new);
    double[] sums = new double[masses.length];
    Arrays.setAll(sums, row -> Arrays.stream(columns).mapToDouble(column -> column[row]).sum());
    Comparator<Integer> ranking = Comparator.comparingDouble(row -> sums[row]);
    for (double[] column : columns) {
      ranking = ranking.thenComparingDouble(row -> column[row]);
    }
    int[] order =
        IntStream.range(0, masses.length)
            .filter(row -> masses[row] > 0)
            .boxed()
            .sorted(ranking.thenComparingDouble(row -> masses[row]))
            .mapToInt(row -> row)
            .toArray();
    UnaryOperator<double[]> ranked =
        column -> Arrays.stream(order).mapToDouble(row -> column[row]).toArray();
    this.masses = ranked.apply(masses);
    this.columns = Arrays.stream(columns).map(ranked).toArray(double[][]::new);
    this.events =
        events == null
            ? null
            : Arrays.stream(order).mapToObj(row -> events[row]).toArray(YearOfEvents[]::new);
    steps = new Steps(this.masses);
  }

  /** The rows keep their order, so that a score still picks the same one. */
  private ScenarioTable(ScenarioTable base, double[] factors) {
    driver = base.driver;
    risks = base.risks;
    masses = base.masses;
    steps = base.steps;
    columns = new double[factors.length][];
    Arrays.setAll(
        columns,
        risk -> Arrays.stream(base.columns[risk]).map(value -> factors[risk] * value).toArray());
    events =
        base.events == null
            ? null
            : Arrays.stream(base.events)
                .map(year -> year.scaled(factors))
                .toArray(YearOfEvents[]::new);
  }

  /** With each risk's amounts multiplied by the factor for its name. */
  ScenarioTable scaled(ToDoubleFunction<String> factors) {
    return new ScenarioTable(this, Arrays.stream(risks).mapToDouble(factors).toArray());
  }

  /** Equally likely years, of which only those with a loss are listed. */
  public static ScenarioTable ofYears(List<String> risks, List<YearOfEvents> events, long years) {
    YearOfEvents[] all =
        Stream.concat(events.stream(), Stream.of(YearOfEvents.QUIET)).toArray(YearOfEvents[]::new);
    double[] masses =
        IntStream.range(0, all.length)
            .mapToDouble(row -> row < events.size() ? 1 : years - events.size())
            .toArray();
    double[][] columns = new double[risks.size()][];
    Arrays.setAll(
        columns,
        risk -> Arrays.stream(all).mapToDouble(year -> year.sum(event -> event[risk])).toArray());
    return new ScenarioTable(risks.get(0), risks, masses, columns, all);
  }

  public String driver() {
    return driver;
  }

  public double[] masses() {
    return masses.clone();
  }

  boolean hasEvents() {
    return events != null;
  }

  int rowAt(double score) {
    return steps.rowAt(score);
  }

  /** Not a copy. */
  double[] column(String risk) {
    return columns[indexOf(risk)];
  }

  /** Each row's sum over its events of a payoff on what they cost some risks together. */
  double[] perEvent(Variable.PerEvent variable) {
    int[] chosen = variable.risks().stream().mapToInt(this::indexOf).toArray();
    return byYear(
        year ->
            year.sum(
                event ->
                    variable
                        .payoff()
                        .at(Arrays.stream(chosen).mapToDouble(risk -> event[risk]).sum())));
  }

  double[] largest(String risk) {
    int index = indexOf(risk);
    return byYear(year -> year.largest(index));
  }

  private double[] byYear(ToDoubleFunction<YearOfEvents> function) {
    return Arrays.stream(Objects.requireNonNull(events)).mapToDouble(function).toArray();
  }

  private int indexOf(String risk) {
    return Arrays.asList(risks).indexOf(risk);
  }
}
