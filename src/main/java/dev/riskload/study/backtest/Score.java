package dev.riskload.study.backtest;

import dev.riskload.model.HoldOut;
import dev.riskload.model.Indexed;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How one model's forecast of a triangle's held-out payments fared.
 *
 * @param percentile the forecast's probability of a lower outcome, with half that of a tie
 * @param crps the continuous ranked probability score, E|X − y| − ½E|X − X′|, an amount
 * @param premium NaN if the triangle has none
 */
public record Score(
    String unit,
    int diagonals,
    String model,
    double outcome,
    double mean,
    double lower,
    double upper,
    double percentile,
    double crps,
    double premium,
    double paidBefore) {
  /** What a forecast's 99% band leaves out on each side. */
  static final double BEYOND = 0.005;

  static Score of(String unit, int diagonals, String model, HoldOut held, double[] draws) {
    double[] sorted = DoubleStream.of(draws).sorted().toArray();
    int count = sorted.length;
    double outcome = held.outcome();
    double below = Indexed.sum(count, i -> sorted[i] < outcome ? 1 : sorted[i] > outcome ? 0 : 0.5);
    double crps =
        Indexed.sum(
                count,
                i -> Math.abs(sorted[i] - outcome) - sorted[i] * (2.0 * i + 1 - count) / count)
            / count;
    int edge = (int) (BEYOND * count);
    return new Score(
        unit,
        diagonals,
        model,
        outcome,
        StatUtils.mean(sorted),
        sorted[edge],
        sorted[count - 1 - edge],
        below / count,
        crps,
        held.premium(),
        held.paidBefore());
  }

  public boolean isOutside(double beyond) {
    return percentile < beyond || percentile > 1 - beyond;
  }
}
