package dev.riskload.risk.sample;

import dev.riskload.distribution.Steps;
import dev.riskload.model.Indexed;
import dev.riskload.model.Variable;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Joint scenarios held in memory, with a column for each of some risks. One normal score picks a
 * whole row, with the rows ranked by the sum of their columns in one currency, so the order in
 * which they were given does not matter.
 */
public final class ScenarioTable implements Serializable {
  private static final long serialVersionUID = 1;

  private final String driver;
  private final String[] risks;
  private final double[] rates;
  private final double[] masses;
  private final double[][] columns;
  private final Steps steps;

  /** Empty unless the rows are years made of events. */
  private final YearOfEvents[] events;

  /** Rows of mass 0 are dropped; the other masses need not sum to 1. */
  ScenarioTable(
      String driver,
      List<String> risks,
      double[] masses,
      double[][] values,
      double[] rates,
      YearOfEvents... years) {
    this.driver = driver;
    this.rates = rates;
    this.risks = risks.toArray(String[]::new);
    double[] sums = new double[masses.length];
    Arrays.setAll(sums, row -> Indexed.sum(values.length, risk -> rates[risk] * values[risk][row]));
    Comparator<Integer> ranking = Comparator.comparingDouble(row -> sums[row]);
    for (double[] column : values) {
      ranking = ranking.thenComparingDouble(row -> column[row]);
    }
    IntStream possible = IntStream.range(0, masses.length).filter(row -> masses[row] > 0);
    int[] order = Indexed.sorted(possible, ranking.thenComparingDouble(row -> masses[row]));
    UnaryOperator<double[]> ranked =
        column -> Arrays.stream(order).mapToDouble(row -> column[row]).toArray();
    this.masses = ranked.apply(masses);
    columns = Arrays.stream(values).map(ranked).toArray(double[][]::new);
    events = new YearOfEvents[years.length == 0 ? 0 : order.length];
    Arrays.setAll(events, row -> years[order[row]]);
    steps = new Steps(this.masses);
  }

  /** The rows keep their order, so that a score still picks the same one. */
  private ScenarioTable(ScenarioTable base, double[] factors) {
    driver = base.driver;
    risks = base.risks;
    rates = base.rates;
    masses = base.masses;
    steps = base.steps;
    columns = new double[factors.length][];
    Arrays.setAll(columns, risk -> MathArrays.scale(factors[risk], base.columns[risk]));
    events = Stream.of(base.events).map(year -> year.scaled(factors)).toArray(YearOfEvents[]::new);
  }

  /** With each risk's amounts multiplied by the factor for its name. */
  ScenarioTable scaled(ToDoubleFunction<String> factors) {
    return new ScenarioTable(this, Arrays.stream(risks).mapToDouble(factors).toArray());
  }

  /** Equally likely years, of which only those with a loss are listed. */
  public static ScenarioTable ofYears(
      List<String> risks, List<YearOfEvents> events, long years, double[] rates) {
    YearOfEvents[] all =
        Stream.concat(events.stream(), Stream.of(YearOfEvents.QUIET)).toArray(YearOfEvents[]::new);
    int listed = events.size();
    double[] masses = Indexed.array(all.length, row -> row < listed ? 1 : years - listed);
    double[][] columns = new double[risks.size()][];
    Arrays.setAll(
        columns, risk -> Indexed.array(all.length, row -> all[row].sum(event -> event[risk])));
    return new ScenarioTable(risks.get(0), risks, masses, columns, rates, all);
  }

  String driver() {
    return driver;
  }

  double[] masses() {
    return masses.clone();
  }

  int rows() {
    return masses.length;
  }

  double rateOf(String risk) {
    return rates[indexOf(risk)];
  }

  boolean hasEvents() {
    return events.length > 0;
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
    ToDoubleFunction<double[]> paid =
        event -> variable.payoff().at(Arrays.stream(chosen).mapToDouble(risk -> event[risk]).sum());
    return Stream.of(events).mapToDouble(year -> year.sum(paid)).toArray();
  }

  double[] largest(String risk) {
    int index = indexOf(risk);
    return Stream.of(events).mapToDouble(year -> year.largest(index)).toArray();
  }

  private int indexOf(String risk) {
    return Arrays.asList(risks).indexOf(risk);
  }
}
