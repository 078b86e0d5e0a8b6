package dev.riskload.risk.sample;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;

/**
 * One row of a year table: a year's events, or several samples of them that are averaged.
 *
 * @param losses by sample, event and risk, for those of the {@code samples} that have any
 */
public record YearOfEvents(List<List<double[]>> losses, long samples) implements Serializable {
  static final YearOfEvents QUIET = new YearOfEvents(List.of(), 1);

  /** With a factor for each risk. */
  YearOfEvents scaled(double[] factors) {
    List<List<double[]>> scaled = new ArrayList<>();
    for (List<double[]> events : losses) {
      scaled.add(events.stream().map(event -> MathArrays.ebeMultiply(event, factors)).toList());
    }
    return new YearOfEvents(scaled, samples);
  }

  /** The sum over the events of a function of each one's losses by risk. */
  double sum(ToDoubleFunction<double[]> figure) {
    return losses.stream().flatMap(List::stream).mapToDouble(figure).sum() / samples;
  }

  double largest(int risk) {
    ToDoubleFunction<List<double[]>> largest =
        events -> events.stream().mapToDouble(event -> event[risk]).max().orElse(0);
    return losses.stream().mapToDouble(largest).sum() / samples;
  }
}
