package dev.riskload.study.dependence;

import dev.riskload.distribution.Estimate;
import dev.riskload.job.Keys;
import dev.riskload.output.ResultTable;
import dev.riskload.valuation.Findings;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Study;
import dev.riskload.valuation.Valuation;
import java.util.List;

/**
 * The correlations between the units' present values. The report has them among its assumptions.
 */
public record Correlations() implements Study {
  public static final Kind KIND = new Kind(Keys.of(), loaded -> new Correlations());

  /** Pairs grow with the square of this. */
  private static final int MAX_UNITS = 250;

  @Override
  public List<ResultTable<?>> tables() {
    return List.of(UnitCorrelation.TABLE);
  }

  @Override
  public void value(Valuation valuation, Results earlier, Findings found) {
    List<String> names = valuation.dependence().units();
    if (names.size() > MAX_UNITS) {
      found.warn("correlations are not reported for more than %s units.", MAX_UNITS);
      return;
    }
    for (String later : names) {
      for (String unit : names.subList(0, names.indexOf(later))) {
        Estimate scores = valuation.dependence().normalScore(unit, later);
        Estimate pearson = valuation.dependence().pearson(unit, later).orElse(null);
        found.add(UnitCorrelation.TABLE, new UnitCorrelation(unit, later, scores, pearson));
        found.add(UnitCorrelation.TABLE, new UnitCorrelation(later, unit, scores, pearson));
      }
    }
  }
}
