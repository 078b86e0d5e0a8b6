package dev.riskload.model;

import dev.riskload.numeric.Kernel;
import java.util.Arrays;

/** Adds up a static risk's shocks to a normal score, and draws its outcome at the last step. */
final class StaticPaths implements RiskPaths {
  private final StaticRisk risk;
  private final double[] grid;
  private final Kernel kernel;
  private final double[] scores = new double[Kernel.BLOCK];
  private final double[] levels = new double[Kernel.BLOCK];
  private final double[] presentValues = new double[Kernel.BLOCK];

  StaticPaths(StaticRisk risk, double[] grid, Kernel kernel) {
    this.risk = risk;
    this.grid = grid;
    this.kernel = kernel;
  }

  @Override
  public void restart() {
    Arrays.fill(scores, 0);
  }

  @Override
  public void advance(int step, double[] shocks) {
    kernel.step(scores, 0, Math.sqrt(RiskPaths.length(grid, step) / grid[grid.length - 1]), shocks);
    if (step == grid.length - 1) {
      Arrays.setAll(levels, path -> risk.atScore(scores[path]));
      Arrays.setAll(presentValues, path -> levels[path] * risk.timing().discountFactor());
    }
  }

  @Override
  public void level(int step, double[] out) {
    System.arraycopy(levels, 0, out, 0, Kernel.BLOCK);
  }

  @Override
  public double[] presentValues() {
    return presentValues;
  }
}
