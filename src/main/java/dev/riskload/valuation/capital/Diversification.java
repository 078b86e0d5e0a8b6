package dev.riskload.valuation.capital;

import dev.riskload.basis.AssetRule;
import dev.riskload.book.Book;
import dev.riskload.book.Holdings;
import dev.riskload.book.Position;
import dev.riskload.book.View;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Replicated;
import dev.riskload.valuation.Calibration;
import dev.riskload.valuation.Findings;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.RiskMeasure;
import dev.riskload.valuation.Valuation;
import java.util.List;

/**
 * What the total saves on its risks taken alone: some because contracts transfer it, and the rest
 * because the risks do not all go wrong together.
 */
record Diversification(Valuation valuation, Results results) {
  static List<View> views(Book book) {
    return book.holdings().programmes().stream().flatMap(each -> each.views().stream()).toList();
  }

  void addTo(Findings found) {
    Holdings all = valuation.book().holdings();
    Calibration calibration = valuation.calibration();
    Estimate alone = Estimate.ZERO;
    Estimate transferred = Estimate.ZERO;
    Estimate valueCeded = Estimate.ZERO;
    Estimate meanCeded = Estimate.ZERO;
    for (Holdings.Programme programme : all.programmes()) {
      Holdings gross = programme.gross();
      alone =
          alone.plus(
              gross.isEmpty()
                  ? measure(programme.net())
                  : Estimate.sum(gross.parts().stream().map(this::measure)));
      if (programme.transfersRisk()) {
        transferred = transferred.plus(measure(gross).minus(measure(programme.net())));
        valueCeded = valueCeded.minus(calibration.ownValue(programme.contracts()));
        meanCeded = meanCeded.minus(valuation.units().sum(programme.contracts()).bestEstimate());
      }
    }
    double level = valuation.basis().assetRule().level();
    Estimate inValue = calibration.ownValue(all).minus(results.transform(Book.TOTAL).fairValue());
    found.addAll(
        RiskMeasure.TABLE,
        List.of(
            RiskMeasure.of(Book.TOTAL, "fair_value_diversification", inValue),
            RiskMeasure.at(
                Book.TOTAL,
                "capital_diversification",
                level,
                alone.minus(transferred).minus(measure(all)))));
    if (all.programmes().stream().anyMatch(Holdings.Programme::transfersRisk)) {
      found.addAll(
          RiskMeasure.TABLE,
          List.of(
              RiskMeasure.of(Book.TOTAL, "fair_value_risk_transfer", valueCeded.minus(meanCeded)),
              RiskMeasure.at(Book.TOTAL, "assets_risk_transfer", level, transferred),
              RiskMeasure.at(
                  Book.TOTAL, "capital_risk_transfer", level, transferred.minus(valueCeded))));
    }
  }

  private Estimate measure(Holdings sum) {
    return valuation.basis().assetRule().measure(valuation.units().outcomes(sum));
  }

  /** That of a long position is known already. */
  private Estimate measure(Position position) {
    AssetRule rule = valuation.basis().assetRule();
    if (position.quantity() > 0) {
      String kind = rule.kind() == AssetRule.Kind.TVAR ? "tvar" : "var";
      return results
          .measure(position.unit(), kind, rule.level())
          .orElseThrow()
          .times(position.coefficient());
    }
    Replicated<Outcomes> own = valuation.units().own(position.unit());
    return rule.measure(own.map(position.side().opposite()::asLoss)).times(-position.size());
  }
}
