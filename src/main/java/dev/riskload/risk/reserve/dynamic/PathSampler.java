package dev.riskload.risk.reserve.dynamic;

import dev.riskload.model.Indexed;
import dev.riskload.numeric.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Draws tables of an outlook's payments by future year. Scales are stratified and rows come in
 * antithetic pairs, but no column is forced to its mean, which would bias every table alike.
 */
public final class PathSampler {
  /** A table has a multiple of this many rows: a block, and its mirror image. */
  public static final int BATCH = 2 * Kernel.BLOCK;

  private static final int BLOCK = Kernel.BLOCK;

  private final Outlook outlook;
  private final Kernel kernel;
  private final Variates variates;
  private final IntFunction<Outlook.Part> parts;
  private final Map<Integer, Factored> factored = new HashMap<>();
  private final int[] yearOfCell;

  /** By cell, and then by pair. */
  private final double[][] scores;

  private final double[] centres = new double[BLOCK];
  private final double[] moves = new double[BLOCK];
  private final double[] scales = new double[BLOCK];
  private final double[] noise = new double[BLOCK];
  private final double[] shapes = new double[BLOCK];
  private final double[] scratch = new double[BLOCK];

  /** A part whose η is centred so that exp(η) has the part's mean. */
  private static final class Factored {
    final double[] centres;
    final double[] scales;
    final double[] shifts;
    final Triangular factor;

    Factored(Outlook.Part part) {
      centres =
          Indexed.array(
              part.logMeans().length, i -> part.logMeans()[i] - part.covariance()[i][i] / 2);
      scales = part.gammaScales();
      shifts = part.shifts();
      factor = new Triangular(part.covariance());
    }
  }

  /** The pairs of a batch that one part draws. */
  private record Run(Factored part, int from, int to) {}

  public PathSampler(Outlook outlook, long seed, String name, Kernel kernel) {
    this.outlook = outlook;
    this.kernel = kernel;
    variates = new Variates(seed, name, kernel);
    parts = outlook.parts();
    yearOfCell = IntStream.of(outlook.data().future()).map(outlook.data()::yearOf).toArray();
    scores = new double[yearOfCell.length][BLOCK];
  }

  /**
   * The payments by year and row, without the systemic motion's first half year, which multiplies a
   * whole row and is left to the caller. Each {@code replicate} and {@code number} has a table of
   * its own.
   */
  public double[][] table(int replicate, long number, int rows, int years) {
    variates.seek(replicate, number);
    double[][] table = new double[years][rows];
    double offset = variates.uniform();
    for (int first = 0; first < rows; first += BATCH) {
      List<Run> runs = runs(first / 2, rows / 2, offset);
      for (int cell = 0; cell < scores.length && yearOfCell[cell] < years; cell++) {
        addCell(cell, runs, table[yearOfCell[cell]], first);
      }
      Arrays.fill(moves, 0);
      double yearly = outlook.systemicVariance(1) - outlook.systemicVariance(0);
      for (int year = 1; year < years; year++) {
        variates.normals(noise);
        kernel.step(moves, 0, Math.sqrt(yearly), noise);
        multiply(table[year], first, year * yearly);
      }
    }
    return table;
  }

  /** The sum of each row of a table, with all of the systemic motion. */
  public double[] totals(int rows, int years) {
    double[] totals = Stream.of(table(0, 0, rows, years)).reduce(MathArrays::ebeAdd).orElseThrow();
    double variance = outlook.systemicVariance(0);
    for (int first = 0; first < rows; first += BATCH) {
      variates.normals(moves);
      MathArrays.scaleInPlace(Math.sqrt(variance), moves);
      multiply(totals, first, variance);
    }
    return totals;
  }

  /** Pair p of a table takes the part in which the share (p + offset) / pairs falls. */
  private List<Run> runs(int firstPair, int pairs, double offset) {
    List<Run> runs = new ArrayList<>();
    double[] weights = outlook.weights();
    double reached = 0;
    int from = 0;
    for (int at = 0; at < weights.length; at++) {
      reached += weights[at];
      int to =
          at == weights.length - 1
              ? BLOCK
              : Math.min(BLOCK, (int) Math.ceil(reached * pairs - offset) - firstPair);
      if (to > from) {
        runs.add(
            new Run(factored.computeIfAbsent(at, key -> new Factored(parts.apply(key))), from, to));
        from = to;
      }
    }
    return runs;
  }

  private void addCell(int cell, List<Run> runs, double[] year, int first) {
    variates.normals(scores[cell]);
    variates.normals(noise);
    for (Run run : runs) {
      Arrays.fill(centres, run.from, run.to, run.part.centres[cell]);
      Arrays.fill(scales, run.from, run.to, run.part.scales[cell]);
      run.part.factor.times(cell, scores, run.from, run.to, moves);
    }
    double shift = runs.get(0).part.shifts[cell];
    addIncrements(1, shift, year, first);
    addIncrements(-1, shift, year, first + BLOCK);
  }

  private void addIncrements(double sign, double shift, double[] year, int first) {
    for (int i = 0; i < BLOCK; i++) {
      scratch[i] = Math.max(-700, centres[i] + sign * moves[i]);
    }
    Arrays.fill(shapes, shift);
    kernel.addExp(shapes, 1, scratch);
    for (int i = 0; i < BLOCK; i++) {
      shapes[i] /= scales[i];
    }
    variates.gammas(shapes, sign, noise, scratch);
    for (int i = 0; i < BLOCK; i++) {
      year[first + i] += scales[i] * scratch[i] - shift;
    }
  }

  /** A batch by the lognormal factors of mean 1 that {@link #moves} and their opposites give. */
  private void multiply(double[] amounts, int first, double variance) {
    for (int half = 0; half < 2; half++) {
      Arrays.fill(scratch, -variance / 2);
      kernel.step(scratch, 0, 1 - 2 * half, moves);
      Arrays.fill(shapes, 0);
      kernel.addExp(shapes, 1, scratch);
      for (int i = 0; i < BLOCK; i++) {
        amounts[first + half * BLOCK + i] *= shapes[i];
      }
    }
  }
}
