package dev.riskload.risk.reserve;

import dev.riskload.model.History;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.math3.stat.StatUtils;

/** A paid chain ladder's ultimate loss ratios, from which Wang fits a volatility. */
final class LossRatios {
  private static final int FEWEST = 3;

  private LossRatios() {}

  /** σ_AY over the root of the ground-up duration, if enough origins have a positive premium. */
  static OptionalDouble volatility(Line line, ChainLadder ladder, List<Double> premiums) {
    if (premiums.isEmpty()) {
      return OptionalDouble.empty();
    }
    SortedMap<String, Double> ratios = new TreeMap<>();
    for (int origin = 0; origin < premiums.size(); origin++) {
      if (premiums.get(origin) > 0) {
        ratios.put(ladder.triangle().label(origin), ladder.ultimate(origin) / premiums.get(origin));
      }
    }
    if (ratios.size() < premiums.size()) {
      line.warn(
          "%s origins have no positive premium, and so no loss ratio.",
          premiums.size() - ratios.size());
    }
    line.fitting().addHistory(line.name(), new History(History.Kind.LOSS_RATIOS, ratios));
    double[] values = ratios.values().stream().mapToDouble(ratio -> ratio).toArray();
    if (values.length < FEWEST || !(StatUtils.mean(values) > 0)) {
      return OptionalDouble.empty();
    }
    double variation = Math.sqrt(StatUtils.variance(values)) / StatUtils.mean(values);
    double duration = ladder.groundUpDuration();
    line.record("loss_ratio_mean", StatUtils.mean(values));
    line.record("loss_ratio_cv", variation);
    line.record("accident_year_duration", duration);
    return duration > 0
        ? OptionalDouble.of(variation / Math.sqrt(duration))
        : OptionalDouble.empty();
  }
}
