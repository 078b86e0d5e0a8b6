package dev.riskload.model;

import dev.riskload.numeric.Kernel;
import dev.riskload.numeric.RandomStream;
import dev.riskload.numeric.SobolStream;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a risk's simulator works with: the times of its steps, and the columns that it must fill.
 */
public final class Stage {

  /** The most times at which one contract, hedge or stock may look at a path. */
  public static final int MAX_OBSERVATIONS = 10_000;

  private final double[] grid;
  private final Kernel kernel;
  private final long seed;
  private final List<SobolStream> strata;
  private final Map<Variable, double[]> columns;

  /**
   * @param strata for the driver's largest events, if it has any and they are to be stratified
   * @param columns every variable that is wanted, of any risk
   */
  public Stage(
      double[] grid,
      Kernel kernel,
      long seed,
      List<SobolStream> strata,
      Map<Variable, double[]> columns) {
    this.strata = strata;
    this.grid = grid.clone();
    this.kernel = kernel;
    this.seed = seed;
    this.columns = columns;
  }

  public Kernel kernel() {
    return kernel;
  }

  public int steps() {
    return grid.length;
  }

  public double start(int step) {
    return step == 0 ? 0 : grid[step - 1];
  }

  public double end(int step) {
    return grid[step];
  }

  /** The step's weight in the normal score of the Brownian motion's end point. */
  public double share(int step) {
    return Math.sqrt((end(step) - start(step)) / grid[grid.length - 1]);
  }

  /** Random numbers besides a driver's shocks. No risk's name can give the same stream. */
  public RandomStream stream(String driver) {
    return new RandomStream(seed, driver + "\nevents");
  }

  public List<SobolStream> strata() {
    return strata;
  }

  public Map<Variable, double[]> columns() {
    return columns;
  }

  /** The variable's column, or scratch space if it is not wanted. */
  public double[] columnOrScratch(Variable variable) {
    return columns.getOrDefault(variable, new double[Kernel.BLOCK]);
  }

  /** For each step, the column of a risk's level at its end, or null if that is not wanted. */
  public double[] @Nullable [] levels(String risk) {
    double[] @Nullable [] levels = new double[grid.length][];
    for (int step = 0; step < grid.length; step++) {
      levels[step] = columns.get(new Variable.Level(risk, grid[step]));
    }
    return levels;
  }

  /** A simulator that adds up the shocks to one normal score a path, and then hands those on. */
  public RiskPaths byScore(ScorePaths.Draw draw) {
    return new ScorePaths(this, draw);
  }
}
