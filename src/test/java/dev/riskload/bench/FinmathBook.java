package dev.riskload.bench;

import dev.riskload.numeric.Gaussian;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.finmath.exception.CalculationException;
import net.finmath.montecarlo.BrownianMotionFromMersenneRandomNumbers;
import net.finmath.montecarlo.RandomVariableFromArrayFactory;
import net.finmath.montecarlo.assetderivativevaluation.MonteCarloMultiAssetBlackScholesModel;
import net.finmath.stochastic.RandomVariable;
import net.finmath.time.TimeDiscretizationFromArray;

/**
 * The benchmark book's total by finmath-lib's multi-asset model, in batches on all cores. It values
 * no line on its own and allocates nothing, so it does less than riskload.
 */
public final class FinmathBook {
  private static final int LINES = 10;
  private static final int YEARS = 20;
  private static final int BATCH = 2000;

  private FinmathBook() {}

  public static void main(String[] args) throws IOException {
    double[][] correlations =
        Files.readAllLines(Path.of("src/bench/correlation.csv")).stream()
            .skip(1)
            .map(
                line ->
                    Arrays.stream(line.split(",", -1))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .toArray(double[][]::new);
    double[] totals =
        IntStream.range(0, Integer.parseInt(args[0]) / BATCH)
            .parallel()
            .mapToObj(batch -> totals(batch, correlations))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    Arrays.parallelSort(totals);
    double[] cdf =
        IntStream.rangeClosed(0, totals.length)
            .parallel()
            .mapToDouble(
                rank -> Gaussian.cdf(Gaussian.quantile((double) rank / totals.length) - 0.5))
            .toArray();
    System.out.println(
        IntStream.range(0, totals.length)
            .mapToDouble(rank -> totals[rank] * (cdf[rank + 1] - cdf[rank]))
            .sum());
  }

  private static double[] totals(int batch, double[][] correlations) {
    var times =
        new TimeDiscretizationFromArray(
            IntStream.rangeClosed(0, YEARS).mapToDouble(year -> Math.max(0, year - 0.5)).toArray());
    var motion =
        new BrownianMotionFromMersenneRandomNumbers(
            times, LINES, BATCH, 1 + batch, new RandomVariableFromArrayFactory());
    // A drift of minus the discount rate makes each level a present value.
    var model =
        new MonteCarloMultiAssetBlackScholesModel(
            motion,
            IntStream.rangeClosed(1, LINES).mapToDouble(line -> 100.0 * line / YEARS).toArray(),
            -0.03,
            IntStream.range(0, LINES).mapToDouble(line -> 0.15 - 0.01 * line).toArray(),
            correlations);
    RandomVariable total = model.getRandomVariableForConstant(0);
    try {
      for (int payment = 0; payment < LINES * YEARS; payment++) {
        total = total.add(model.getAssetValue(1 + payment / LINES, payment % LINES));
      }
    } catch (CalculationException e) {
      throw new IllegalStateException(e);
    }
    return total.getRealizations();
  }
}
