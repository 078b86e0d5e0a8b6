package dev.riskload.study.dependence;

import dev.riskload.distribution.Estimate;
import dev.riskload.output.ResultTable;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The correlation between two units' present values.
 *
 * @param typed what the job gives them; NaN unless they are risks that are not joint
 */
public record UnitCorrelation(
    String unit, String other, Estimate normalScore, @Nullable Estimate pearson, double typed) {
  /** A figure that is achieved this closely is taken to be met. */
  private static final double MET = 0.02;

  public static final ResultTable<UnitCorrelation> TABLE =
      new ResultTable<UnitCorrelation>("correlation")
          .in(ResultTable.Money.NONE)
          .text("unit", UnitCorrelation::unit)
          .text("other", UnitCorrelation::other)
          .main("normal_score", UnitCorrelation::normalScore)
          .estimate("pearson", UnitCorrelation::pearson)
          .number("typed", UnitCorrelation::typed);

  /** The pairs whose typed figure is not met, once each, from the furthest off. */
  static List<UnitCorrelation> missed(List<UnitCorrelation> rows) {
    return rows.stream()
        .filter(
            row ->
                row.unit.compareTo(row.other) < 0
                    && row.miss() > MET + 2 * row.normalScore.standardError())
        .sorted(Comparator.comparingDouble(UnitCorrelation::miss).reversed())
        .toList();
  }

  double miss() {
    return Math.abs(normalScore.value() - typed);
  }
}
