package dev.riskload.contract;

import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Tails;
import dev.riskload.model.Risk;
import dev.riskload.model.Subject;
import dev.riskload.model.Timing;
import dev.riskload.model.Variable;
import dev.riskload.numeric.Kernel;
import dev.riskload.pricing.Side;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** A unit whose value on a path follows from other variables on that path. */
public interface Contract extends Serializable {
  /** The kind of a subject less a cover on it, and the ending of its name. */
  String NET = "net";

  /**
   * Some units less some others, ranked by the present value of their {@code subject} under Method
   * I.
   */
  record Parts(List<String> added, List<String> subtracted, Subject subject, boolean isNet)
      implements Serializable {
    public Variable gross() {
      return subject.presentValue();
    }

    /** Combines a figure of the parts. */
    public Estimate of(Function<String, Estimate> figure) {
      Estimate plus =
          Estimate.sum(added.stream().map(unit -> figure.apply(unit).times(subject.rateOf(unit))));
      return plus.minus(Estimate.sum(subtracted.stream().map(figure)));
    }
  }

  /**
   * What is known, a year on, of a contract whose subject is still running off.
   *
   * @param growth turns the subject's present value into its undiscounted sum
   * @param logDeviation of what is then still to be learnt of that sum
   * @param discountFactor of the contract's own payments
   */
  record YearEnd(double growth, double logDeviation, double discountFactor)
      implements Serializable {}

  String name();

  /** The payoff's name in the job file. */
  String kind();

  default Side side() {
    return Side.LOSS;
  }

  /** The mean time of payment, in years. */
  double duration();

  /** The units that it is written on. If there is only one, it lends its pricing. */
  List<String> underlyings();

  /** Empty where the mean is to be taken from the distribution. */
  default Optional<Risk.Mean> mean() {
    return Optional.empty();
  }

  List<Variable> inputs();

  /** Fills {@code out} with present values, from a column for each of the {@link #inputs}. */
  void evaluate(double[][] inputs, double[] out);

  /** The same for each new block in those arrays, for a contract that has set-up to do once. */
  default Runnable evaluator(double[][] inputs, double[] out, Kernel kernel) {
    return () -> evaluate(inputs, out);
  }

  /** The values of its inputs at which the payment jumps or bends. */
  default DoubleStream breaks() {
    return DoubleStream.empty();
  }

  Tails tails();

  /** The variable whose rank gives the weights (Method I); empty for the contract's own. */
  default Optional<Variable> rankedBy() {
    return Optional.empty();
  }

  /**
   * The side on which the transform acts on the contract's own distribution. Empty where the
   * weights come from another variable of which the contract is not a monotone function.
   */
  default Optional<Side> loadedSide() {
    Side own = isFalling() ? side().opposite() : side();
    return rankedBy().isPresent() ? Optional.empty() : Optional.of(own);
  }

  /** Present if it pays one amount in fixed shares. */
  default Optional<Timing> fixedTiming() {
    return Optional.empty();
  }

  /** Present if its times of payment vary: the twin that sums the same payments undiscounted. */
  default Optional<Contract> undiscounted() {
    return Optional.empty();
  }

  /**
   * Present if its mean time of payment is not its {@link #duration}: the twin that sums each
   * payment times its time.
   */
  default Optional<Contract> timed() {
    return Optional.empty();
  }

  /** Present if it is made of other units, whose means then give its own. */
  default Optional<Parts> parts() {
    return Optional.empty();
  }

  /** Whether it pays less as its underlying rises. */
  default boolean isFalling() {
    return false;
  }

  /** Its best estimate, if that follows from the means of its inputs, of which any may be NaN. */
  default OptionalDouble bestEstimate(ToDoubleFunction<Variable> means) {
    return OptionalDouble.empty();
  }

  /** What it has paid, at face value, once the other units have paid so much. */
  default double paid(ToDoubleFunction<String> paid) {
    return 0;
  }

  /** What is left of it then. */
  default Contract after(ToDoubleFunction<String> paid) {
    return this;
  }

  /** What it is then expected to be worth, given its underlyings' values as they are then known. */
  default Contract atYearEnd(YearEnd known) {
    return this;
  }

  /** Further figures for the results, by name, from the mean and deviation of its present value. */
  default Map<String, Estimate> figures(Estimate bestEstimate, Estimate deviation) {
    return Map.of();
  }
}
