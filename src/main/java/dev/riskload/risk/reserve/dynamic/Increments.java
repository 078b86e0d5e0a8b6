package dev.riskload.risk.reserve.dynamic;

import dev.riskload.model.Indexed;
import java.io.Serializable;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What was paid in each year of each yearly origin. Origin w and lag d count from 0, and a cell is
 * numbered w × lags + d.
 */
public final class Increments implements Serializable {
  private static final long serialVersionUID = 1;

  private static final double LEAST_POSITIVE_SHARE = 0.35;

  private final double[][] paid;
  private final int latest;
  private final boolean[] live;
  private final boolean hasPremiums;
  private final double[] exposures;

  /**
   * @param paid by origin and lag; NaN where it is missing or still to come. An origin that does
   *     not exist has no lags
   * @param latest w + d on the latest diagonal
   * @param premiums by origin, or empty. They are not used unless each origin with payments has one
   */
  public Increments(double[][] paid, int latest, double[] premiums) {
    this.paid = paid;
    this.latest = latest;
    live = new boolean[paid.length];
    for (int origin = 0; origin < live.length; origin++) {
      boolean paying = DoubleStream.of(paid[origin]).anyMatch(amount -> Math.abs(amount) > 0);
      live[origin] =
          paid[origin].length > 0 && (premiums.length == 0 || premiums[origin] > 0 || paying);
    }
    hasPremiums = premiums.length > 0 && liveOrigins().allMatch(origin -> premiums[origin] > 0);
    double usual =
        hasPremiums ? liveOrigins().mapToDouble(origin -> premiums[origin]).average().orElse(1) : 1;
    exposures =
        Indexed.array(
            live.length, origin -> hasPremiums && live[origin] ? premiums[origin] : usual);
  }

  public boolean hasPremiums() {
    return hasPremiums;
  }

  /** How many cells lie on or before the latest diagonal. */
  public long due() {
    return cells().filter(cell -> yearOf(cell) < 0).count();
  }

  public long positive() {
    return IntStream.of(observed()).filter(cell -> amount(cell) > 0).count();
  }

  /** With fewer positive increments than this, the fit would be mostly its prior. */
  public long positiveNeeded() {
    return (long) Math.ceil(LEAST_POSITIVE_SHARE * due() - 1e-9);
  }

  public int futureYears() {
    return IntStream.of(future()).map(this::yearOf).max().orElse(-1) + 1;
  }

  int origins() {
    return paid.length;
  }

  int lags() {
    return paid[0].length;
  }

  int originOf(int cell) {
    return cell / lags();
  }

  int lagOf(int cell) {
    return cell % lags();
  }

  /** 0 for the year after the latest diagonal. */
  int yearOf(int cell) {
    return originOf(cell) + lagOf(cell) - latest - 1;
  }

  double amount(int cell) {
    return paid[originOf(cell)][lagOf(cell)];
  }

  /** The origin's premium, or 1 where there are none. */
  double exposure(int origin) {
    return exposures[origin];
  }

  /** An origin with no premium and no payments had no business. */
  IntStream liveOrigins() {
    return IntStream.range(0, live.length).filter(origin -> live[origin]);
  }

  IntStream cells() {
    return IntStream.range(0, origins() * lags());
  }

  int[] observed() {
    return cells().filter(cell -> live[originOf(cell)] && !Double.isNaN(amount(cell))).toArray();
  }

  /** In order of their years. */
  int[] future() {
    return Indexed.sorted(
        cells().filter(cell -> live[originOf(cell)] && yearOf(cell) >= 0),
        Comparator.comparingInt(this::yearOf));
  }

  /** By lag, the positive payments on each 1 of exposure; 0 if the lag is never observed. */
  double[] rates() {
    double[] amounts = new double[lags()];
    double[] exposed = new double[lags()];
    for (int cell : observed()) {
      amounts[lagOf(cell)] += Math.max(0, amount(cell));
      exposed[lagOf(cell)] += exposures[originOf(cell)];
    }
    return Indexed.array(lags(), lag -> exposed[lag] == 0 ? 0 : amounts[lag] / exposed[lag]);
  }
}
