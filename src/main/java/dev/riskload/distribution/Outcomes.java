package dev.riskload.distribution;

import dev.riskload.numeric.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A distribution as cells in increasing order of a driver variable. Each cell has a probability,
 * the driver's mean, and the mean of each passenger variable.
 *
 * <p>A cell of an exact table is a single value. A cell made from a bin has a width, and where a
 * quantile falls inside it, its values are taken to lie evenly about their mean.
 */
public final class Outcomes {
  /** Probabilities typed as decimals do not add exactly; a level this close counts as reached. */
  private static final double LEVEL_TOLERANCE = 1e-14;

  private static final int PARTS = 8;

  /** {@code mass} is a count or a probability: only its share of the whole matters. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves the package.
  record Cell(double mass, double mean, double least, double greatest, double[] passengers) {
    double halfWidth() {
      return Math.min(mean - least, greatest - mean);
    }
  }

  private final List<Cell> cells;
  private final double mass;
  private final double[] below;
  private final double[] above;

  Outcomes(List<Cell> cells) {
    Require.that(!cells.isEmpty(), "a distribution needs at least one outcome");
    this.cells = cells;
    int size = cells.size();
    below = new double[size + 1];
    above = new double[size + 1];
    for (int k = 0; k < size; k++) {
      below[k + 1] = below[k] + cells.get(k).mass;
      above[size - k - 1] = above[size - k] + cells.get(size - k - 1).mass;
    }
    mass = below[size];
    double massFromAbove = above[0];
    for (int k = 0; k <= size; k++) {
      below[k] /= mass;
      above[k] /= massFromAbove;
    }
  }

  public int size() {
    return cells.size();
  }

  public int passengerCount() {
    return cells.get(0).passengers.length;
  }

  public double value(int cell) {
    return cells.get(cell).mean;
  }

  /** The greatest value in the cell: there, {@code below(cell + 1)} is the exact CDF. */
  public double greatest(int cell) {
    return cells.get(cell).greatest;
  }

  public double passenger(int passenger, int cell) {
    return cells.get(cell).passengers[passenger];
  }

  /** The probability of all the cells before this one. {@code cell} may equal the size. */
  public double below(int cell) {
    return below[cell];
  }

  /** The complement of {@link #below}, summed from the top so that it keeps its digits. */
  public double atOrAbove(int cell) {
    return above[cell];
  }

  /** The number of paths, or the sum of a table's weights. */
  public double mass() {
    return mass;
  }

  /** Whether several paths make up the cell, all with one value. */
  public boolean isAtom(int cell) {
    return cells.get(cell).mass > 1 && cells.get(cell).least == cells.get(cell).greatest;
  }

  public double[] probabilities() {
    return cells.stream().mapToDouble(cell -> cell.mass / mass).toArray();
  }

  /** The driver's mean when the cells have these weights. */
  public double mean(double[] weights) {
    return IntStream.range(0, size()).mapToDouble(k -> weights[k] * value(k)).sum();
  }

  public double mean() {
    return mean(probabilities());
  }

  /** The mean of min(driver, limit) when the cells have these weights. */
  public double limitedMean(double limit, double[] weights) {
    return IntStream.range(0, size())
        .mapToDouble(k -> weights[k] * Math.min(value(k), limit))
        .sum();
  }

  /** A passenger's mean when the cells have these weights. */
  public double passengerMean(int passenger, double[] weights) {
    return IntStream.range(0, size()).mapToDouble(k -> weights[k] * passenger(passenger, k)).sum();
  }

  public double[] passengerMeans(double[] weights) {
    return IntStream.range(0, passengerCount())
        .mapToDouble(each -> passengerMean(each, weights))
        .toArray();
  }

  public double standardDeviation() {
    double mean = mean();
    double sum = 0;
    for (Cell cell : cells) {
      double distance = cell.mean - mean;
      sum += cell.mass * (distance * distance + cell.halfWidth() * cell.halfWidth() / 3);
    }
    return Math.sqrt(sum / mass);
  }

  /** Whether it varies only as the rounding of amounts of this size would, when they cancel. */
  public boolean isConstantBeside(double size) {
    return standardDeviation() <= 1e-12 * size;
  }

  /** The first cell at which the CDF reaches {@code level}. */
  public int cellAt(double level) {
    return Math.min(size() - 1, first(k -> below[k + 1] >= level * (1 - LEVEL_TOLERANCE)));
  }

  /** Value at risk: the least value whose CDF is at least {@code level}. */
  public double quantile(double level) {
    int k = cellAt(level);
    Cell cell = cells.get(k);
    double fraction = Math.min(1, (level - below[k]) * mass / cell.mass);
    return cell.mean + (2 * fraction - 1) * cell.halfWidth();
  }

  /** The probability of {@code value} or less. */
  public double cdf(double value) {
    int k = firstCellPassing(value);
    return k == size()
        ? 1
        : Math.min(1, below[k] + fractionBelow(cells.get(k), value) * cells.get(k).mass / mass);
  }

  /** Tail value at risk: the mean of the quantiles above {@code level}. */
  public double tailMean(double level) {
    Outcomes split = splitAt(quantile(level));
    return split.mean(split.tailWeights(level));
  }

  /** Each cell's share of the probability above {@code level}. */
  public double[] tailWeights(double level) {
    double tail = 1 - level;
    double[] weights = new double[size()];
    Arrays.setAll(weights, k -> (Math.min(tail, above[k]) - Math.min(tail, above[k + 1])) / tail);
    return weights;
  }

  /**
   * The same distribution, with the cell that straddles {@code value} cut in two. The passengers
   * share the driver's movement by size, so if they added up to the driver they still do.
   */
  public Outcomes splitAt(double value) {
    int k = firstCellPassing(value);
    double fraction = k == size() ? 0 : fractionBelow(cells.get(k), value);
    if (fraction == 0) {
      return this;
    }
    Cell cell = cells.get(k);
    List<Cell> split = new ArrayList<>(cells);
    split.set(k, part(cell, fraction, cell.mean - cell.halfWidth(), value));
    split.add(k + 1, part(cell, 1 - fraction, value, cell.mean + cell.halfWidth()));
    return new Outcomes(split);
  }

  /**
   * The same distribution, with each cell that holds much of a tail cut into even parts. Where
   * values pile up against a bound, a distortion's weight varies too much across such a cell to
   * ignore.
   */
  Outcomes refined() {
    double lightest = cells.stream().mapToDouble(Cell::mass).min().orElseThrow();
    List<Cell> refined = new ArrayList<>();
    for (int k = 0; k < size(); k++) {
      Cell cell = cells.get(k);
      double step = 2 * cell.halfWidth() / PARTS;
      boolean coarse =
          step > 1e-12 * Math.abs(cell.mean)
              && cell.mass > 2 * PARTS * lightest
              && 2 * PARTS * cell.mass > mass * Math.min(below[k + 1], above[k]);
      if (coarse) {
        addParts(k, step, refined);
      } else {
        refined.add(cell);
      }
    }
    return new Outcomes(refined);
  }

  /** Passengers follow their slope across nearby cells, which keeps any linear tie among them. */
  private void addParts(int k, double step, List<Cell> refined) {
    Cell cell = cells.get(k);
    Cell before = cells.get(Math.max(0, k - PARTS));
    Cell after = cells.get(Math.min(size() - 1, k + PARTS));
    for (int i = -PARTS / 2; i < PARTS / 2; i++) {
      double offset = (i + 0.5) * step;
      double along = after.mean > before.mean ? offset / (after.mean - before.mean) : 0;
      double[] moved = cell.passengers.clone();
      Arrays.setAll(moved, p -> moved[p] + along * (after.passengers[p] - before.passengers[p]));
      double least = cell.mean + i * step;
      double greatest = cell.mean + (i + 1) * step;
      refined.add(new Cell(cell.mass / PARTS, cell.mean + offset, least, greatest, moved));
    }
  }

  /** The distribution of minus the driver. The passengers keep their signs. */
  public Outcomes negated() {
    List<Cell> reversed = new ArrayList<>(size());
    for (int k = size() - 1; k >= 0; k--) {
      Cell cell = cells.get(k);
      reversed.add(new Cell(cell.mass, -cell.mean, -cell.greatest, -cell.least, cell.passengers));
    }
    return new Outcomes(reversed);
  }

  /** The same distribution with each passenger multiplied by its factor. */
  public Outcomes scalePassengers(double[] factors) {
    List<Cell> scaled = new ArrayList<>(size());
    for (Cell cell : cells) {
      double[] passengers = new double[factors.length];
      Arrays.setAll(passengers, p -> factors[p] * cell.passengers[p]);
      scaled.add(new Cell(cell.mass, cell.mean, cell.least, cell.greatest, passengers));
    }
    return new Outcomes(scaled);
  }

  private static Cell part(Cell whole, double fraction, double from, double to) {
    double mean = (from + to) / 2;
    double size = Arrays.stream(whole.passengers).map(Math::abs).sum();
    double movement = size == 0 ? 0 : (mean - whole.mean) / size;
    double[] passengers =
        Arrays.stream(whole.passengers).map(p -> p + movement * Math.abs(p)).toArray();
    return new Cell(whole.mass * fraction, mean, from, to, passengers);
  }

  /** For a cell that reaches beyond {@code value}. */
  private static double fractionBelow(Cell cell, double value) {
    double start = cell.mean - cell.halfWidth();
    return value <= start ? 0 : Math.min(1, (value - start) / (2 * cell.halfWidth()));
  }

  private int firstCellPassing(double value) {
    return first(k -> cells.get(k).mean + cells.get(k).halfWidth() > value);
  }

  /** The first cell that passes a test which all later cells pass too, or the size if none does. */
  private int first(IntPredicate test) {
    int low = 0;
    int high = size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
