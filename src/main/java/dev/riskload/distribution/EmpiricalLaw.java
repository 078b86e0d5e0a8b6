package dev.riskload.distribution;

import dev.riskload.numeric.Gaussian;
import dev.riskload.numeric.Require;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A sample, with the values above a threshold optionally replaced by a generalized Pareto tail. */
public final class EmpiricalLaw implements Law {
  private static final long serialVersionUID = 1;

  private final double[] values;

  /** A row for each value, and a last one for the tail if there is one. */
  private final Steps steps;

  private final @Nullable GeneralizedPareto tail;
  private final double tailHazard;

  /** The tail, if any, takes the probability of the values above its threshold. */
  public EmpiricalLaw(double[] values, double[] masses, @Nullable GeneralizedPareto tail) {
    Outcomes sample = ExactOutcomes.of(values, masses);
    this.tail = tail;
    this.values =
        IntStream.range(0, sample.size())
            .mapToDouble(sample::value)
            .filter(value -> tail == null || value <= tail.threshold())
            .toArray();
    int kept = this.values.length;
    Require.that(tail == null || kept < sample.size(), "no value lies above the tail's threshold");
    double[] rows = Arrays.copyOf(sample.probabilities(), tail == null ? kept : kept + 1);
    if (tail != null) {
      rows[kept] = sample.atOrAbove(kept);
    }
    steps = new Steps(rows);
    tailHazard = -StrictMath.log(sample.atOrAbove(kept));
  }

  @Override
  public double atScore(double score) {
    int row = steps.rowAt(score);
    return tail == null || row < values.length
        ? values[row]
        : tail.atHazard(Math.max(0, Gaussian.hazard(score) - tailHazard));
  }

  @Override
  public double score(double value) {
    if (tail != null && value > tail.threshold()) {
      double hazard = tailHazard + tail.hazard(value);
      return Gaussian.score(-StrictMath.expm1(-hazard), StrictMath.exp(-hazard));
    }
    int found = Arrays.binarySearch(values, value + 0.0);
    return steps.end(found >= 0 ? found : ~found - 1);
  }

  @Override
  public Tails tails() {
    return tail == null ? Tails.BOUNDED : tail.tails();
  }

  @Override
  public DoubleStream breaks() {
    return IntStream.range(0, values.length).mapToDouble(steps::end);
  }
}
