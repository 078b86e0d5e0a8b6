package dev.riskload.numeric;

import java.util.Arrays;

/** Multiplies blocks by a matrix whose rows may be ragged, four rows at a time where it can. */
public final class Mixer {
  private static final int GROUP = 4;

  private final Kernel kernel;
  private final double[][] outs;

  /** The first rows, which are left over. */
  private final double[][] singles;

  private final double[][] groupWeights;
  private final double[][][] groupOuts;

  /** Row r gives {@code outs[r]}. Short rows are padded with zeros, which changes no bit. */
  public Mixer(double[][] rows, double[][] outs, Kernel kernel) {
    this.kernel = kernel;
    this.outs = outs.clone();
    singles = Arrays.copyOf(rows, rows.length % GROUP);
    groupWeights = new double[rows.length / GROUP][];
    groupOuts = new double[groupWeights.length][][];
    for (int group = 0; group < groupWeights.length; group++) {
      int first = singles.length + GROUP * group;
      double[] weights =
          new double
              [GROUP
                  * Arrays.stream(rows, first, first + GROUP)
                      .mapToInt(row -> row.length)
                      .max()
                      .orElseThrow()];
      for (int row = 0; row < GROUP; row++) {
        for (int source = 0; source < rows[first + row].length; source++) {
          weights[GROUP * source + row] = rows[first + row][source];
        }
      }
      groupWeights[group] = weights;
      groupOuts[group] = Arrays.copyOfRange(outs, first, first + GROUP);
    }
  }

  /** Fills the outputs of at least the first {@code rows}. All the sources must be finite. */
  public void apply(double[][] sources, int rows) {
    for (int row = 0; row < Math.min(rows, singles.length); row++) {
      kernel.mix(singles[row], sources, outs[row]);
    }
    for (int group = 0; singles.length + GROUP * group < rows; group++) {
      kernel.mixFour(groupWeights[group], sources, groupOuts[group]);
    }
  }
}
