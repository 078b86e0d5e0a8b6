package dev.riskload.study.dependence;

import dev.riskload.distribution.Estimate;
import dev.riskload.output.ResultTable;
import org.jspecify.annotations.Nullable;

/** The correlation between two units' present values. */
public record UnitCorrelation(
    String unit, String other, Estimate normalScore, @Nullable Estimate pearson) {
  public static final ResultTable<UnitCorrelation> TABLE =
      new ResultTable<UnitCorrelation>("correlation")
          .text("unit", UnitCorrelation::unit)
          .text("other", UnitCorrelation::other)
          .main("normal_score", UnitCorrelation::normalScore)
          .estimate("pearson", UnitCorrelation::pearson);
}
