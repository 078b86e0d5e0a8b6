package dev.riskload.book;

import dev.riskload.contract.Contract;
import dev.riskload.model.Variable;
import dev.riskload.numeric.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * A column of values for each of some variables and of those they depend on. The caller fills the
 * risks' own columns, and {@link #derive} computes the contracts and sums from them.
 */
final class Columns {
  private final Book book;
  private final int length;
  private final Kernel kernel;
  private final Map<Variable, double[]> columns = new HashMap<>();
  private final List<Runnable> steps = new ArrayList<>();
  private final List<Double> breaks = new ArrayList<>();

  Columns(Book book, int length, Collection<Variable> wanted, Kernel kernel) {
    this.kernel = kernel;
    this.book = book;
    this.length = length;
    wanted.forEach(this::add);
  }

  /** Always the same array. */
  double[] get(Variable variable) {
    return Objects.requireNonNull(columns.get(variable), variable::toString);
  }

  double[][] get(List<Variable> variables) {
    return variables.stream().map(this::get).toArray(double[][]::new);
  }

  /** For the risks to find their own in. */
  Map<Variable, double[]> all() {
    return Collections.unmodifiableMap(columns);
  }

  /** Where any of the contracts jumps or bends. */
  DoubleStream breaks() {
    return breaks.stream().mapToDouble(level -> level);
  }

  void derive() {
    steps.forEach(Runnable::run);
  }

  private void add(Variable variable) {
    if (columns.containsKey(variable)) {
      return;
    }
    List<Variable> inputs = book.inputsOf(variable);
    inputs.forEach(this::add);
    double[][] sources = get(inputs);
    double[] out = new double[length];
    columns.put(variable, out);
    if (variable instanceof Variable.Sum sum) {
      double[] coefficients = sum.coefficients().stream().mapToDouble(each -> each).toArray();
      steps.add(() -> sum(coefficients, sources, out));
    }
    Optional<Contract> contract = book.contractOf(variable);
    if (contract.isPresent()) {
      steps.add(contract.get().evaluator(sources, out, kernel));
      contract.get().breaks().forEach(breaks::add);
    }
  }

  private static void sum(double[] coefficients, double[][] terms, double[] out) {
    Arrays.fill(out, 0);
    for (int term = 0; term < terms.length; term++) {
      double coefficient = coefficients[term];
      double[] values = terms[term];
      for (int row = 0; row < out.length; row++) {
        out[row] += coefficient * values[row];
      }
    }
  }
}
