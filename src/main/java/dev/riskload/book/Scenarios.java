package dev.riskload.book;

import dev.riskload.distribution.ExactOutcomes;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Quadrature;
import dev.riskload.model.LawRisk;
import dev.riskload.model.Risk;
import dev.riskload.model.SampleRisk;
import dev.riskload.model.ScenarioTable;
import dev.riskload.model.Variable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Every outcome of some variables with its probability, where that needs no simulation: they depend
 * on one law, or on a few tables that are independent of each other.
 */
public final class Scenarios {
  /** The most combinations of several tables' rows that are enumerated. */
  private static final long MAX_COMBINATIONS = 1_000_000;

  private final double[] masses;
  private final Columns columns;

  private Scenarios(double[] masses, Columns columns) {
    this.masses = masses;
    this.columns = columns;
    columns.derive();
  }

  public static boolean exist(Book book, List<Variable> variables) {
    List<Risk> risks = book.risksBehind(variables);
    if (risks.size() == 1 && risks.get(0) instanceof LawRisk) {
      return true;
    }
    if (!risks.stream().allMatch(SampleRisk.class::isInstance)) {
      return false;
    }
    List<ScenarioTable> tables = tables(risks);
    double combinations =
        tables.stream().mapToDouble(ScenarioTable::rows).reduce(1, (a, b) -> a * b);
    return tables.size() <= 1
        || (combinations <= MAX_COMBINATIONS
            && tables.stream()
                .allMatch(
                    a ->
                        tables.stream()
                            .allMatch(
                                b -> a.equals(b) || book.independent(a.driver(), b.driver()))));
  }

  /** For variables whose scenarios {@link #exist}. */
  public static Scenarios of(Book book, List<Variable> variables) {
    List<Risk> risks = book.risksBehind(variables);
    if (!risks.isEmpty() && risks.get(0) instanceof LawRisk risk) {
      var quadrature =
          Quadrature.toTheBound(risk.law(), new Columns(book, 0, variables).breaks().toArray());
      double[] points = quadrature.points();
      var columns = new Columns(book, points.length, variables);
      risk.fill(columns.all(), row -> points[row]);
      return new Scenarios(quadrature.masses(), columns);
    }
    List<ScenarioTable> tables = tables(risks);
    int size = tables.stream().mapToInt(ScenarioTable::rows).reduce(1, Math::multiplyExact);
    var columns = new Columns(book, size, variables);
    double[] masses = new double[size];
    Arrays.fill(masses, 1);
    int combined = 1;
    for (ScenarioTable table : tables) {
      int stride = combined;
      double[] own = table.masses();
      Arrays.setAll(masses, row -> masses[row] * own[row / stride % own.length]);
      for (Risk risk : risks) {
        if (risk instanceof SampleRisk sample && sample.table().equals(table)) {
          sample.filler(columns.all()).accept(row -> row / stride % own.length);
        }
      }
      combined *= table.rows();
    }
    return new Scenarios(masses, columns);
  }

  public Outcomes outcomes(View view) {
    return ExactOutcomes.of(columns.get(view.driver()), masses, columns.get(view.passengers()));
  }

  public double[] values(Variable variable) {
    return columns.get(variable).clone();
  }

  /** The mass of each of a variable's {@link #values}, in proportion to its probability. */
  public double[] masses(Variable variable) {
    return IntStream.range(0, columns.get(variable).length)
        .mapToDouble(row -> masses[row % masses.length])
        .toArray();
  }

  private static List<ScenarioTable> tables(List<Risk> samples) {
    return samples.stream()
        .map(risk -> ((SampleRisk) risk).table())
        .distinct()
        .sorted(Comparator.comparing(ScenarioTable::driver))
        .toList();
  }
}
