package dev.riskload.study.dependence;

import dev.riskload.basis.Basis;
import dev.riskload.distribution.Estimate;
import dev.riskload.job.Keys;
import dev.riskload.model.Risk;
import dev.riskload.output.ResultTable;
import dev.riskload.output.report.AmountFormat;
import dev.riskload.valuation.Findings;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Study;
import dev.riskload.valuation.Valuation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The correlations between the units' present values. The report has them among its assumptions.
 */
public record Correlations(Basis basis) implements Study {
  public static final Kind KIND = new Kind(Keys.of(), loaded -> new Correlations(loaded.basis()));

  /** Pairs grow with the square of this. */
  private static final int MAX_UNITS = 250;

  /**
   * A typed figure that is missed by more than this draws a warning, besides its line in the
   * summary.
   */
  private static final double FAR_OFF = 0.15;

  @Override
  public List<ResultTable<?>> tables() {
    return List.of(UnitCorrelation.TABLE);
  }

  @Override
  public void value(Valuation valuation, Results earlier, Findings found) {
    List<String> names = valuation.dependence().units();
    if (names.size() > MAX_UNITS) {
      found.warn(
          "correlations are not reported for more than %s units.%s",
          MAX_UNITS,
          basis.typed().isOfOutcomes() || basis.typed().isIdentity()
              ? ""
              : " Those typed are of the risks' drivers, and their present values may have much lower ones. To have them met, add `of: outcomes` to `correlation`.");
      return;
    }
    List<UnitCorrelation> rows = new ArrayList<>();
    for (String later : names) {
      for (String unit : names.subList(0, names.indexOf(later))) {
        Estimate scores = valuation.dependence().normalScore(unit, later);
        Estimate pearson = valuation.dependence().pearson(unit, later).orElse(null);
        double typed = typed(unit, later);
        rows.add(new UnitCorrelation(unit, later, scores, pearson, typed));
        rows.add(new UnitCorrelation(later, unit, scores, pearson, typed));
      }
    }
    found.addAll(UnitCorrelation.TABLE, rows);
    UnitCorrelation.missed(rows).stream()
        .findFirst()
        .filter(row -> row.miss() > FAR_OFF && !basis.typed().isOfOutcomes())
        .ifPresent(
            row ->
                found.warn(
                    "the correlation typed for %s with %s is %s, but their present values have %s. To have it met, add `of: outcomes` to `correlation`.",
                    row.unit(),
                    row.other(),
                    row.typed(),
                    AmountFormat.fixed(row.normalScore(), 2)));
  }

  @Override
  public String summary(Results results) {
    return CorrelationTables.summary(results.rows(UnitCorrelation.TABLE), basis.typed());
  }

  private double typed(String unit, String other) {
    List<String> drivers =
        Stream.of(unit, other)
            .flatMap(name -> basis.book().risk(name).stream())
            .filter(risk -> !risk.isCertain())
            .map(Risk::driver)
            .distinct()
            .toList();
    return drivers.size() == 2 ? basis.typed().between(drivers.get(0), drivers.get(1)) : Double.NaN;
  }
}
