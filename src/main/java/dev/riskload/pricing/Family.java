package dev.riskload.pricing;

import dev.riskload.numeric.Roots;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * Distortions that differ in one parameter, on which a price depends monotonically.
 *
 * @param name as in the job file, with any fixed shape parameter
 * @param parameter the parameter's key in the job file
 */
public record Family(
    String name,
    String parameter,
    double least,
    double greatest,
    DoubleFunction<Distortion> members) {

  /** Beyond this, Wang's transform puts its weight where no simulated path has been. */
  public static final double MAX_LAMBDA = 5;

  public static final Family WANG = ofLambda("wang", Wang::new);
  public static final Family PROPORTIONAL_HAZARD =
      new Family("proportional_hazard", "alpha", 0.01, 1, ProportionalHazard::new);
  public static final Family DUAL_MOMENT = new Family("dual_moment", "m", 1, 1e6, DualMoment::new);
  public static final Family TVAR = new Family("tvar", "level", 0, 1 - 1e-9, TailMean::new);
  public static final Family CONSTANT_COST =
      new Family("constant_cost_of_capital", "rate", 0, 100, ConstantCost::new);

  public static Family ofLambda(String name, DoubleFunction<Distortion> members) {
    return new Family(name, "lambda", -MAX_LAMBDA, MAX_LAMBDA, members);
  }

  public boolean hasLambda() {
    return parameter.equals("lambda");
  }

  public Distortion at(double value) {
    return members.apply(value);
  }

  /** The parameter at which {@code price} gives the target, if any in the range does. */
  public OptionalDouble solve(ToDoubleFunction<Distortion> price, double target) {
    double atLeast = price.applyAsDouble(at(least));
    double atGreatest = price.applyAsDouble(at(greatest));
    boolean sure = Math.abs(atLeast - atGreatest) <= 1e-13 * Math.abs(atLeast);
    return sure
        ? OptionalDouble.empty()
        : Roots.between(least, greatest, value -> price.applyAsDouble(at(value)) - target);
  }
}
