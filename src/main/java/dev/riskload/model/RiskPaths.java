package dev.riskload.model;

/** One risk on one block of paths, moved forward a step at a time. It is reused for each block. */
public interface RiskPaths {
  /** Returns to the valuation date. */
  void restart();

  /** Moves to the end of {@code step}, given a standard normal shock for each path. */
  void advance(int step, double[] shocks);

  /** Writes the level that contracts see at the end of {@code step}, the latest one taken. */
  void level(int step, double[] out);

  /** Each path's present value, complete after the last step. Always the same array. */
  double[] presentValues();

  /** The length of a step, in years. */
  static double length(double[] grid, int step) {
    return step == 0 ? grid[0] : grid[step] - grid[step - 1];
  }
}
