package dev.riskload.contract;

import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Tails;
import dev.riskload.model.Variable;
import dev.riskload.numeric.Kernel;
import dev.riskload.pricing.Side;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Some units less some others, on every path: a tower as the sum of its layers, or the net as the
 * gross less what is ceded. Its means are theirs, combined in the same way.
 *
 * @param gross the subject, whose rank gives the weights under Method I
 */
public record Combination(
    String name,
    String kind,
    List<String> added,
    List<String> subtracted,
    Subject gross,
    Tails tails,
    boolean methodOne)
    implements Contract {

  /** The kind of a subject less a cover on it. */
  public static final String NET = "net";

  @Override
  public Side side() {
    return Side.LOSS;
  }

  @Override
  public double duration() {
    return gross.duration();
  }

  @Override
  public List<String> underlyings() {
    return gross.units();
  }

  @Override
  public List<Variable> inputs() {
    return Stream.concat(added.stream(), subtracted.stream())
        .<Variable>map(Variable.Value::new)
        .toList();
  }

  @Override
  public Runnable evaluator(double[][] inputs, double[] out, Kernel kernel) {
    return () -> evaluate(inputs, out);
  }

  private void evaluate(double[][] inputs, double[] out) {
    Arrays.fill(out, 0);
    for (int i = 0; i < inputs.length; i++) {
      double sign = i < added.size() ? 1 : -1;
      for (int path = 0; path < out.length; path++) {
        out[path] += sign * inputs[i][path];
      }
    }
  }

  /** Combines a figure of the parts. */
  public Estimate of(Function<String, Estimate> figure) {
    return added.stream()
        .map(figure)
        .reduce(Estimate.ZERO, Estimate::plus)
        .minus(subtracted.stream().map(figure).reduce(Estimate.ZERO, Estimate::plus));
  }

  @Override
  public DoubleStream breaks() {
    return DoubleStream.empty();
  }

  @Override
  public Optional<Variable> rankedBy() {
    return methodOne ? Optional.of(gross.presentValue()) : Optional.empty();
  }

  @Override
  public Optional<Side> loadedSide() {
    return methodOne ? Optional.empty() : Optional.of(Side.LOSS);
  }
}
