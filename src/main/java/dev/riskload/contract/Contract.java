package dev.riskload.contract;

import dev.riskload.distribution.Tails;
import dev.riskload.model.Risk;
import dev.riskload.model.Variable;
import dev.riskload.numeric.Kernel;
import dev.riskload.pricing.Side;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** A unit whose value on a path follows from other variables on that path. */
public interface Contract extends Serializable {
  String name();

  /** The payoff's name in the job file. */
  String kind();

  Side side();

  /** The mean time of payment, in years. */
  double duration();

  /** The units that it is written on. If there is only one, it lends its pricing. */
  List<String> underlyings();

  /** Empty where the mean is to be taken from the distribution. */
  default Optional<Risk.Mean> mean() {
    return Optional.empty();
  }

  List<Variable> inputs();

  /** What fills {@code out} with present values, from a column for each of the {@link #inputs}. */
  Runnable evaluator(double[][] inputs, double[] out, Kernel kernel);

  /** The values of its inputs at which the payment jumps or bends. */
  DoubleStream breaks();

  Tails tails();

  /** The variable whose rank gives the weights (Method I); empty for the contract's own. */
  Optional<Variable> rankedBy();

  /**
   * The side on which the transform acts on the contract's own distribution. Empty where the
   * weights come from another variable of which the contract is not a monotone function.
   */
  Optional<Side> loadedSide();
}
