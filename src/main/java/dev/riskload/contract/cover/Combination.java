package dev.riskload.contract.cover;

import dev.riskload.contract.Contract;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Tails;
import dev.riskload.model.Subject;
import dev.riskload.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A tower as the sum of its layers, or the net as the gross less what is ceded, on every path. */
record Combination(
    String name,
    String kind,
    List<String> added,
    List<String> subtracted,
    Subject gross,
    Tails tails,
    boolean methodOne)
    implements Contract {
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
    return units().stream().<Variable>map(Variable.Value::new).toList();
  }

  List<String> units() {
    return Stream.concat(added.stream(), subtracted.stream()).toList();
  }

  @Override
  public void evaluate(double[][] inputs, double[] out) {
    Arrays.fill(out, 0);
    for (int i = 0; i < inputs.length; i++) {
      double sign = i < added.size() ? gross.rateOf(added.get(i)) : -1;
      for (int path = 0; path < out.length; path++) {
        out[path] += sign * inputs[i][path];
      }
    }
  }

  @Override
  public Optional<Parts> parts() {
    return Optional.of(new Parts(added, subtracted, gross, kind.equals(NET)));
  }

  @Override
  public double paid(ToDoubleFunction<String> paid) {
    return parts().orElseThrow().of(part -> Estimate.exact(paid.applyAsDouble(part))).value();
  }

  @Override
  public Optional<Variable> rankedBy() {
    return methodOne ? Optional.of(gross.presentValue()) : Optional.empty();
  }
}
