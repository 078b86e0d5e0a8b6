package dev.riskload.model;

import dev.riskload.distribution.NormalScores;
import dev.riskload.distribution.Pearson;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * Observations of one risk that can be set against another's, matched by key.
 *
 * @param kind only histories of one kind are compared
 */
public record History(Kind kind, Map<String, Double> observations) {
  private static final int FEWEST = 4;

  /** What was observed. */
  public enum Kind {
    /** By origin. */
    LOSS_RATIOS,
    /** Mack's, by origin and age. */
    RESIDUALS,
    /** Logarithmic, by the dates or rows that they span. */
    RETURNS
  }

  /** Of the returns themselves, and otherwise of normal scores. Empty if too little is shared. */
  public OptionalDouble correlation(History other) {
    List<String> shared =
        observations.keySet().stream().filter(other.observations::containsKey).sorted().toList();
    if (kind != other.kind || shared.size() < FEWEST) {
      return OptionalDouble.empty();
    }
    double[] masses = Indexed.array(shared.size(), row -> 1);
    double value =
        Pearson.of(column(shared, masses), other.column(shared, masses), masses, 1).value();
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  private double[] column(List<String> keys, double[] masses) {
    double[] values = keys.stream().mapToDouble(observations::get).toArray();
    return kind == Kind.RETURNS ? values : NormalScores.of(values, masses);
  }
}
