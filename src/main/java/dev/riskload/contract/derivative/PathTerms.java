package dev.riskload.contract.derivative;

import dev.riskload.model.Variable;
import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a payoff looks at the path of its underlying. It is observed at even intervals, the last at
 * expiry and none at the valuation date.
 */
public record PathTerms(int observations, Average average, @Nullable Barrier barrier)
    implements Serializable {
  /** Only the level at expiry counts. */
  public static final PathTerms EUROPEAN = new PathTerms(1, Average.NONE, null);

  /** What the payoff is applied to. */
  public enum Average {
    NONE,
    ARITHMETIC,
    GEOMETRIC
  }

  /** Whether touching the barrier from below or above starts or ends the contract. */
  public enum Knock {
    UP_AND_IN,
    UP_AND_OUT,
    DOWN_AND_IN,
    DOWN_AND_OUT;

    boolean isUp() {
      return this == UP_AND_IN || this == UP_AND_OUT;
    }

    boolean isIn() {
      return this == UP_AND_IN || this == DOWN_AND_IN;
    }
  }

  /** A level that counts as touched when an observation is at or beyond it. */
  public record Barrier(Knock knock, double level) implements Serializable {}

  public boolean isEuropean() {
    return average == Average.NONE && barrier == null;
  }

  /** {@code count} even times, the last exactly at {@code end}. */
  public static DoubleStream evenTimes(double end, int count) {
    return IntStream.rangeClosed(1, count).mapToDouble(i -> i == count ? end : end * i / count);
  }

  /** A risk's levels at those times. */
  public static List<Variable> levels(String risk, double end, int count) {
    return evenTimes(end, count)
        .<Variable>mapToObj(time -> new Variable.Level(risk, time))
        .toList();
  }

  double level(double[][] observed, int path) {
    if (average == Average.NONE) {
      return observed[observations - 1][path];
    }
    double sum = 0;
    for (double[] levels : observed) {
      sum += average == Average.GEOMETRIC ? StrictMath.log(levels[path]) : levels[path];
    }
    return average == Average.GEOMETRIC ? StrictMath.exp(sum / observations) : sum / observations;
  }

  boolean pays(double[][] observed, int path) {
    if (barrier == null) {
      return true;
    }
    for (double[] levels : observed) {
      if (barrier.knock.isUp() ? levels[path] >= barrier.level : levels[path] <= barrier.level) {
        return barrier.knock.isIn();
      }
    }
    return !barrier.knock.isIn();
  }
}
