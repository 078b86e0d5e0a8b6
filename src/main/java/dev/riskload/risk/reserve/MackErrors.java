package dev.riskload.risk.reserve;

import dev.riskload.model.Indexed;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The errors of a chain ladder with no tail: Mack's (1993, 1999), and Merz and Wüthrich's (2008).
 * Each is NaN with too few ratios.
 *
 * <p>An origin that crosses a link from an amount C has a ratio of variance σ²/w, for its weight w,
 * and the factor has σ²/S, for the weights S behind it.
 */
final class MackErrors {
  private final Triangle triangle;
  private final Links links;
  private final double[] factors;
  private final double[] variances;
  private final double[] volumes;
  private final double[][] exposed;

  /** {@code exposed} has, by origin and link, the amount that is still to cross that link. */
  MackErrors(Triangle triangle, Links links, double[] factors, double[][] exposed) {
    this.triangle = triangle;
    this.links = links;
    this.factors = factors;
    this.exposed = exposed;
    variances = links.variances();
    volumes = Indexed.array(factors.length, links::volume);
  }

  double total() {
    return within(factors.length + 1);
  }

  double ofOrigin(int origin) {
    return error(new int[] {origin}, factors.length + 1);
  }

  /** That of what all the origins pay in so many steps. */
  double within(int steps) {
    return error(IntStream.range(0, exposed.length).toArray(), steps);
  }

  /**
   * The total split by the future year in which it emerges: the first is the one-year standard
   * error of Merz and Wüthrich, and the squares of them all sum to Mack's. The ratios of a period
   * move their own origins' ultimates, and through the new factor those of all the younger ones.
   */
  double[] byYear() {
    int months = triangle.shape().step();
    int gone = triangle.shape().stubMonths();
    double[] squares =
        new double[((factors.length + (gone > 0 ? 1 : 0)) * months - gone + 11) / 12];
    double toUltimate = 1;
    for (int step = factors.length - 1; step >= 0; step--) {
      double[] byPeriod = emerging(step);
      for (int period = 0; period < byPeriod.length; period++) {
        var flow =
            new Flow(
                0,
                Math.max(0, period * months - gone),
                (period + 1.0) * months - gone,
                byPeriod[period]);
        for (int year = 0; year < squares.length; year++) {
          squares[year] += toUltimate * toUltimate * flow.between(12.0 * year, 12.0 * (year + 1));
        }
      }
      toUltimate *= factors[step];
    }
    return DoubleStream.of(squares).map(Math::sqrt).toArray();
  }

  private double error(int[] origins, int steps) {
    double[] onward = Indexed.array(exposed.length, origin -> 1);
    double square = 0;
    for (int step = factors.length - 1; step >= 0; step--) {
      double process = 0;
      double moved = 0;
      for (int origin : origins) {
        if (step - triangle.latestStep(origin) < steps) {
          process += process(exposed[origin][step]) * onward[origin] * onward[origin];
          moved += exposed[origin][step] * onward[origin];
          onward[origin] *= factors[step];
        }
      }
      if (process > 0 && volumes[step] > 0) {
        square += variances[step] * (process + moved * moved / volumes[step]);
      }
    }
    return Math.sqrt(square);
  }

  /** The variance that one link adds in each future period, at the end of that link. */
  private double[] emerging(int step) {
    double[] byPeriod = new double[step + (triangle.shape().stubMonths() > 0 ? 2 : 1)];
    double volume = volumes[step];
    Map<Integer, List<Double>> crossing = new HashMap<>();
    double younger = 0;
    for (int origin = 0; origin < exposed.length; origin++) {
      if (exposed[origin][step] != 0 && step >= triangle.latestStep(origin)) {
        crossing
            .computeIfAbsent(step - triangle.latestStep(origin), unused -> new ArrayList<>())
            .add(exposed[origin][step]);
        younger += exposed[origin][step];
      }
    }
    for (int period = 0; period < byPeriod.length && volume > 0; period++) {
      List<Double> amounts = crossing.getOrDefault(period, List.of());
      double after = volume + amounts.stream().mapToDouble(links.selection()::weight).sum();
      younger -= amounts.stream().mapToDouble(amount -> amount).sum();
      double process = 0;
      double moved = 0;
      for (double amount : amounts) {
        double effect = 1 + younger / after * links.selection().weight(amount) / amount;
        process += process(amount) * effect * effect;
        moved += amount * effect;
      }
      byPeriod[period] =
          process > 0 && after > 0 ? variances[step] * (process + moved * moved / volume) : 0;
      volume = after;
    }
    return byPeriod;
  }

  /** C²/w. */
  private double process(double amount) {
    return links.selection().simple() ? amount * amount : Math.abs(amount);
  }
}
