package dev.riskload.risk.sample;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;

/** One row of a year table: a year's events, or several samples of them that are averaged. */
public final class YearOfEvents implements Serializable {
  private static final long serialVersionUID = 1;

  static final YearOfEvents QUIET = new YearOfEvents(List.of(), 1);

  /** By sample, event and risk. */
  private final double[][][] losses;

  private final long samples;

  /** {@code losses} is by event and risk, for those of the {@code samples} that have any. */
  public YearOfEvents(List<double[][]> losses, long samples) {
    this.losses = losses.toArray(double[][][]::new);
    this.samples = samples;
  }

  /** With a factor for each risk. */
  YearOfEvents scaled(double[] factors) {
    return new YearOfEvents(
        Arrays.stream(losses)
            .map(
                events ->
                    Arrays.stream(events)
                        .map(event -> MathArrays.ebeMultiply(event, factors))
                        .toArray(double[][]::new))
            .toList(),
        samples);
  }

  /** The sum over the events of a function of each one's losses by risk. */
  double sum(ToDoubleFunction<double[]> figure) {
    return Arrays.stream(losses).flatMap(Arrays::stream).mapToDouble(figure).sum() / samples;
  }

  double largest(int risk) {
    return Arrays.stream(losses)
            .mapToDouble(
                events -> Arrays.stream(events).mapToDouble(event -> event[risk]).max().orElse(0))
            .sum()
        / samples;
  }
}
