package dev.riskload.risk.reserve;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Development beyond a triangle, from a least-squares line through ln(factor − 1) by step. */
public final class DecayTail {
  /** As many steps as R's ChainLadder extrapolates. */
  private static final int STEPS = 100;

  private DecayTail() {}

  /** The factor for each year after the last age. Empty unless the factors above 1 are decaying. */
  public static Optional<double[]> fit(double[] factors, int stepsPerYear) {
    var line = new SimpleRegression();
    IntStream.range(0, factors.length)
        .filter(step -> factors[step] > 1)
        .forEach(step -> line.addData(step, StrictMath.log(factors[step] - 1)));
    if (line.getN() < 2 || !(line.getSlope() < 0)) {
      return Optional.empty();
    }
    double[] yearly = new double[STEPS];
    Arrays.fill(yearly, 1);
    for (int step = 0; step < STEPS * stepsPerYear; step++) {
      yearly[step / stepsPerYear] *=
          1 + StrictMath.exp(line.predict((double) factors.length + step));
    }
    // The years that add next to nothing are folded into the last one that matters.
    int years =
        1
            + (int)
                Arrays.stream(yearly)
                    .takeWhile(factor -> factor > 1 + 1e-5)
                    .limit(STEPS - 1)
                    .count();
    yearly[years - 1] = Arrays.stream(yearly, years - 1, STEPS).reduce(1, (a, b) -> a * b);
    return Optional.of(Arrays.copyOf(yearly, years));
  }
}
