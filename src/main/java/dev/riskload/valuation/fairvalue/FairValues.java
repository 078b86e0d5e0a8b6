package dev.riskload.valuation.fairvalue;

import dev.riskload.basis.Basis;
import dev.riskload.basis.ClaimMeasure;
import dev.riskload.book.Book;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Replicated;
import dev.riskload.job.Keys;
import dev.riskload.output.ResultTable;
import dev.riskload.output.report.Section;
import dev.riskload.valuation.Diagnostics;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Findings;
import dev.riskload.valuation.ParameterRow;
import dev.riskload.valuation.PriceOfRisk;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.RiskMeasure;
import dev.riskload.valuation.Study;
import dev.riskload.valuation.Unit;
import dev.riskload.valuation.Valuation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Values each risk, each contract and the total on its own. */
public record FairValues(Basis basis) implements Study {
  public static final Kind KIND = new Kind(Keys.of(), loaded -> new FairValues(loaded.basis()));

  @Override
  public List<ResultTable<?>> tables() {
    return List.of(FairValue.TABLE, RiskMeasure.TABLE, DistributionPoint.TABLE, ParameterRow.TABLE);
  }

  @Override
  public void value(Valuation valuation, Results earlier, Findings found) {
    List<MeasureValuation> measures = MeasureValuation.of(valuation);
    var closedForms = new ClosedForms(valuation, earlier, found);
    Book book = basis.book();
    for (String name : book.units()) {
      Unit unit = valuation.units().get(name);
      List<PriceOfRisk> prices = valuation.calibration().pricesOfRisk(name);
      Replicated<Outcomes> own = valuation.units().own(name);
      for (PriceOfRisk price : prices) {
        Estimate fair = valuation.calibration().fairValue(name, price);
        String method = price.method(FairValue.TRANSFORM, price.equals(prices.get(0)));
        found.add(
            FairValue.TABLE,
            valuation
                .units()
                .row(
                    name,
                    method,
                    fair,
                    price.pricing().family().name(),
                    price.parameter(),
                    price.lambda()));
        book.loadedSide(name)
            .ifPresent(
                side ->
                    Diagnostics.checkReach(name, book.tails(name), own, price, side, fair, found));
      }
      for (MeasureValuation measure : measures) {
        Optional<ClaimMeasure> common = measure.common(name);
        String label = common.map(ClaimMeasure::name).orElse(null);
        Estimate load = common.map(each -> Estimate.exact(each.load())).orElse(null);
        measure
            .fairValue(name)
            .ifPresent(
                fair ->
                    found.add(
                        FairValue.TABLE,
                        valuation
                            .units()
                            .row(
                                name,
                                measure.method(),
                                fair,
                                label,
                                load,
                                OptionalDouble.empty())));
      }
      List<RiskMeasure> profile =
          Profile.measures(unit, own, book.tails(name), basis.assetRule().level());
      profile.forEach(row -> found.add(RiskMeasure.TABLE, row));
      Profile.points(name, own, prices.get(0), book.loadedSide(name))
          .forEach(row -> found.add(DistributionPoint.TABLE, row));
      Diagnostics.checkPaths(book, unit, own, found);
      book.contract(name)
          .map(contract -> contract.figures(unit.bestEstimate(), profile.get(0).value()))
          .orElse(Map.of())
          .forEach((figure, value) -> found.parameter(name, figure, value));
      closedForms.add(name);
    }
  }

  @Override
  public String summary(Results results) {
    return FairValueSection.summary(results);
  }

  @Override
  public List<Section> sections(Results results) {
    return List.of(
        HeadlineSection.of(basis.assetRule(), results),
        FairValueSection.of(results),
        DistributionSection.of(results));
  }
}
