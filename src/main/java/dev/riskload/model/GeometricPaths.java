package dev.riskload.model;

import dev.riskload.numeric.Kernel;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Payments that are multiples of X(t), a geometric Brownian motion of mean 1. Steps are exactly
 * lognormal, so their length causes no error.
 */
final class GeometricPaths implements RiskPaths {
  private final Kernel kernel;
  private final double[] variances;
  private final double[] discountedPayments;
  private final double[] meanLevels;
  private final double[] logarithms = new double[Kernel.BLOCK];
  private final double[] presentValues = new double[Kernel.BLOCK];

  /**
   * @param discountedPayment the present value of the expected payment at a time, or 0
   * @param meanLevel the mean of the level that contracts see at a time
   */
  GeometricPaths(
      double[] grid,
      Kernel kernel,
      Volatility volatility,
      DoubleUnaryOperator discountedPayment,
      DoubleUnaryOperator meanLevel) {
    this.kernel = kernel;
    variances = new double[grid.length];
    Arrays.setAll(
        variances, step -> volatility.variance(step == 0 ? 0 : grid[step - 1], grid[step]));
    discountedPayments = Arrays.stream(grid).map(discountedPayment).toArray();
    meanLevels = Arrays.stream(grid).map(meanLevel).toArray();
  }

  @Override
  public void restart() {
    Arrays.fill(logarithms, 0);
    Arrays.fill(presentValues, 0);
  }

  @Override
  public void advance(int step, double[] shocks) {
    kernel.step(logarithms, -variances[step] / 2, Math.sqrt(variances[step]), shocks);
    if (discountedPayments[step] != 0) {
      kernel.addExp(presentValues, discountedPayments[step], logarithms);
    }
  }

  @Override
  public void level(int step, double[] out) {
    Arrays.fill(out, 0);
    kernel.addExp(out, meanLevels[step], logarithms);
  }

  @Override
  public double[] presentValues() {
    return presentValues;
  }
}
